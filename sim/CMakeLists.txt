find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_sim ${sources} USES epdsim_panels Threads::Threads)
