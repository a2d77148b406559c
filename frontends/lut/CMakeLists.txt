file(GLOB rigs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/traces/lut_rigs/*.epdtrace)
epdsim_embed(lut_rigs ${rigs})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_lut ${sources} ${CMAKE_CURRENT_BINARY_DIR}/lut_rigs.c USES epdsim_replay)
