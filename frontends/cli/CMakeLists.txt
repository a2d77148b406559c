epdsim_part(epdsim_subcommands subcommands.c panels.c rules.c
            USES epdsim_replay epdsim_lut epdsim_linux epdsim_arduino epdsim_avr epdsim_suite)

add_executable(epdsim_cli main.c)
add_executable(epdsim::cli ALIAS epdsim_cli)
set_target_properties(epdsim_cli PROPERTIES
                      OUTPUT_NAME epdsim EXPORT_NAME cli RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(epdsim_cli PRIVATE epdsim_subcommands)
foreach(helper epdsim_window epdsim-avr)
  if(TARGET ${helper})
    add_dependencies(epdsim_cli ${helper})
  endif()
endforeach()

file(GLOB sources CONFIGURE_DEPENDS manual/*.c)
add_executable(epdsim_manual ${sources})
target_link_libraries(epdsim_manual PRIVATE epdsim_subcommands)
add_custom_command(OUTPUT epdsim.1 epdsim.bash
                   COMMAND epdsim_manual man > epdsim.1
                   COMMAND epdsim_manual bash > epdsim.bash
                   DEPENDS epdsim_manual)

# All that is installed, and none of the tests.
add_custom_target(epdsim_programs ALL DEPENDS epdsim.1 epdsim.bash)
add_dependencies(epdsim_programs epdsim_cli epdsim epdsim_static)
