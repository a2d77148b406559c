if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SIZEOF_VOID_P EQUAL 8
   AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  list(FILTER sources EXCLUDE REGEX "/elsewhere\\.c$")
  epdsim_resource(python/lgpio.py python/lgpio.py)
else()
  message(STATUS "'epdsim run' needs Linux on x86-64 or aarch64, so here it will only say so")
  set(sources command.c elsewhere.c)
endif()

epdsim_part(epdsim_linux ${sources} USES epdsim_session ${CMAKE_DL_LIBS})
