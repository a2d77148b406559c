epdsim_part(epdsim_test_support script.c scenes.c USES epdsim_sim epdsim_traces PkgConfig::CMOCKA)
