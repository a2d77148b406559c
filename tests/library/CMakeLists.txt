find_package(Threads REQUIRED)
epdsim_unit_tests(epdsim::epdsim Threads::Threads)
