find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(GIF 5.1 REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_report ${sources}
            USES epdsim_sim epdsim_traces epdsim_host PNG::PNG ZLIB::ZLIB GIF::GIF PkgConfig::CJSON)
