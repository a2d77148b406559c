if(NOT TARGET epdsim_window)
  return()
endif()

epdsim_part(epdsim_window_rig rig.c USES epdsim_debugger epdsim_test_support)
epdsim_unit_tests(epdsim_window_rig)

# The benchmark counts the frames that reach the display by standing in front of SDL's function.
add_executable(bench_window ../benchmarks/window.c ${PROJECT_SOURCE_DIR}/frontends/window/window.c)
target_link_libraries(bench_window PRIVATE epdsim_window_rig)
target_link_options(bench_window PRIVATE LINKER:--wrap=SDL_UpdateWindowSurfaceRects)
add_custom_target(run_bench_window VERBATIM
                  COMMAND xvfb-run -a -s "-screen 0 1280x860x24" $<TARGET_FILE:bench_window>)
add_dependencies(benchmarks run_bench_window)
