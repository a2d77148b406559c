# `make bench` runs them all. They print figures, and assert nothing about speed.
add_custom_target(benchmarks)

add_executable(bench_model model.c)
target_link_libraries(bench_model PRIVATE epdsim_api epdsim_host)
add_custom_command(TARGET benchmarks POST_BUILD COMMAND bench_model)

file(GLOB scripts CONFIGURE_DEPENDS *.py)
foreach(script IN LISTS scripts)
  add_custom_command(TARGET benchmarks POST_BUILD VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E env EPDSIM_BUILD=${PROJECT_BINARY_DIR}
                             EPDSIM_TEST_DATA=${EPDSIM_TEST_DATA} PYTHONPATH=${PROJECT_SOURCE_DIR}/tests
                             ${EPDSIM_PYTHON} -B ${script})
endforeach()
