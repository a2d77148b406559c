find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(GIF 5.1 REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

epdsim_embed(page_css html/page.css)
epdsim_embed(page_js html/page.js)
epdsim_embed(plot_css waveform/plot.css)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
foreach(embedded page_css page_js plot_css)
  list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${embedded}.c)
endforeach()
epdsim_part(epdsim_report ${sources}
            USES epdsim_sim epdsim_traces epdsim_host PNG::PNG ZLIB::ZLIB GIF::GIF PkgConfig::CJSON)
