if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8
   OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
  message(STATUS "'epdsim run' needs Linux on x86-64 or aarch64, so it is left out")
  return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_linux ${sources} USES epdsim_session ${CMAKE_DL_LIBS})
epdsim_resource(python/lgpio.py python/lgpio.py)
