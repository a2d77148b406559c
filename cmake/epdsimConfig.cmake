# Gives the targets epdsim::epdsim, epdsim::epdsim_static and epdsim::cli, and epdsim_add_suite().
include(${CMAKE_CURRENT_LIST_DIR}/epdsimTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/EpdsimSuite.cmake)
