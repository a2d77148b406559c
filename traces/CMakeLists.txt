# The public library records traces, and must need no more than the core to do so.
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/epdtrace_writer.c)
  epdsim_part(epdsim_trace_writer epdtrace_writer.c USES epdsim_core)
endif()
if(NOT EPDSIM_PROGRAMS)
  return()
endif()

pkg_check_modules(CAPTURE_LIBRARIES REQUIRED IMPORTED_TARGET minizip libisal libcjson)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/epdtrace_writer\\.c$|/traces/samples/[^/]*$")
epdsim_part(epdsim_traces ${sources} USES epdsim_core $<TARGET_NAME_IF_EXISTS:epdsim_trace_writer>)
target_link_libraries(epdsim_traces PRIVATE PkgConfig::CAPTURE_LIBRARIES)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/samples/CMakeLists.txt)
  add_subdirectory(samples)
endif()
