epdsim_unit_tests(epdsim_traces)
epdsim_fuzz_targets(epdsim_traces)

foreach(tool dump_input inflate_alone)
  add_executable(${tool} ${tool}.c)
  target_link_libraries(${tool} PRIVATE epdsim_traces)
endforeach()
