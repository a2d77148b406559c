file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_host ${sources} USES epdsim_core)

cmake_path(ABSOLUTE_PATH EPDSIM_INSTALL_RESOURCES BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
           OUTPUT_VARIABLE resources)
cmake_path(RELATIVE_PATH resources BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(epdsim_host PRIVATE EPDSIM_RESOURCES_FROM_BIN="${resources}")
