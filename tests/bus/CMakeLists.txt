epdsim_part(epdsim_bus_rig rig.c USES epdsim_traces PkgConfig::CMOCKA)
epdsim_unit_tests(epdsim_bus_rig)
epdsim_fuzz_targets(epdsim_traces)
