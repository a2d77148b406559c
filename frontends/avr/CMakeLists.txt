# simavr is under the GPL, so it goes only into a program of its own, which `epdsim avr` starts.
epdsim_part(epdsim_avr command.c launch.c USES epdsim_board)

if(EPDSIM_AVR)
  pkg_check_modules(SIMAVR IMPORTED_TARGET simavr libelf)
endif()
if(NOT EPDSIM_AVR OR NOT SIMAVR_FOUND)
  message(STATUS "Building without simavr, so 'epdsim avr' will only say what it needs")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS simulator/*.c)
add_executable(epdsim-avr command.c ${sources})
target_link_libraries(epdsim-avr PRIVATE epdsim_board PkgConfig::SIMAVR)
set_target_properties(epdsim-avr PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${EPDSIM_RESOURCES})
add_dependencies(epdsim_avr epdsim-avr)
install(TARGETS epdsim-avr RUNTIME DESTINATION ${EPDSIM_INSTALL_RESOURCES})
