# The public library records traces, and must need no more than the core to do so.
epdsim_part(epdsim_trace_writer epdtrace_writer.c USES epdsim_core)
if(NOT EPDSIM_PROGRAMS)
  return()
endif()

pkg_check_modules(CAPTURE_LIBRARIES REQUIRED IMPORTED_TARGET minizip libisal libcjson)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/epdtrace_writer\\.c$")
epdsim_part(epdsim_traces ${sources} USES epdsim_trace_writer)
target_link_libraries(epdsim_traces PRIVATE PkgConfig::CAPTURE_LIBRARIES)
