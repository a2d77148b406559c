file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_suite ${sources} USES epdsim_session)
