# epdsim_add_suite(NAME SUITE.yaml [PROGRAMS TARGETS...] [OPTIONS ARGUMENTS...])
#
# Registers a conformance suite as the CTest test NAME. The suite can start the executable targets
# in PROGRAMS by their bare file names. OPTIONS go to `epdsim test`. The JUnit report is NAME.xml in
# the current binary folder, and failures leave their files in NAME-failures there.
function(epdsim_add_suite name suite)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "PROGRAMS;OPTIONS")
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "epdsim_add_suite does not expect: ${given_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT TARGET epdsim::cli)
    message(FATAL_ERROR "epdsim_add_suite needs the epdsim program: set EPDSIM_PROGRAMS to ON "
                        "before epdsim is added")
  endif()
  get_filename_component(suite "${suite}" ABSOLUTE)
  if(NOT EXISTS "${suite}")
    message(FATAL_ERROR "epdsim_add_suite: there is no file ${suite}")
  endif()

  set(with_path "")
  foreach(program IN LISTS given_PROGRAMS)
    list(APPEND with_path "$<TARGET_FILE_DIR:${program}>")
  endforeach()
  if(with_path)
    # PATH is extended when the test runs. ENVIRONMENT_MODIFICATION would need CMake 3.22.
    list(JOIN with_path ":" folders)
    set(with_path sh -c "PATH=\"\$0:\$PATH\" exec \"\$@\"" "${folders}")
  endif()

  set(results "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME "${name}"
           COMMAND ${with_path} "$<TARGET_FILE:epdsim::cli>" test "${suite}"
                   --junit "${results}.xml" --output "${results}-failures" ${given_OPTIONS})
endfunction()
