find_package(PNG REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_report ${sources} USES epdsim_sim epdsim_host PNG::PNG PkgConfig::CJSON)
