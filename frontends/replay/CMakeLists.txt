file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/traces/samples/*.epdtrace)
epdsim_embed(demo_samples ${samples})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_replay ${sources} ${CMAKE_CURRENT_BINARY_DIR}/demo_samples.c
            USES epdsim_session epdsim_traces)
