file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_session ${sources} USES epdsim_report epdsim_api ${CMAKE_DL_LIBS})
