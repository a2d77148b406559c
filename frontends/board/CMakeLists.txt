file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_board ${sources} USES epdsim_session)
