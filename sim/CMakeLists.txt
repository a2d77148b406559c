find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_sim ${sources} USES epdsim_panels Threads::Threads)
