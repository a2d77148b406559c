if(NOT EPDSIM_WINDOW)
  return()
endif()

# SDL2_test comes with SDL2, and has the font of last resort.
pkg_check_modules(SDL2 IMPORTED_TARGET GLOBAL sdl2>=2.0.16)
find_library(SDL2_TEST_LIBRARY SDL2_test HINTS ${SDL2_LIBDIR})
if(NOT SDL2_FOUND OR NOT SDL2_TEST_LIBRARY)
  message(STATUS "SDL2 was not found, so the window is left out")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS x11_scale.c logic/*.c paint/*.c panes/*.c)
epdsim_part(epdsim_debugger ${sources} USES epdsim_report ${SDL2_TEST_LIBRARY} PkgConfig::SDL2)

find_path(STB_INCLUDE_DIR stb_truetype.h PATH_SUFFIXES stb)
if(STB_INCLUDE_DIR)
  file(CONFIGURE OUTPUT stb_truetype.c
       CONTENT "#define STB_TRUETYPE_IMPLEMENTATION\n#include <stb_truetype.h>\n")
  target_sources(epdsim_debugger PRIVATE stb_truetype.c)
  target_include_directories(epdsim_debugger SYSTEM PRIVATE ${STB_INCLUDE_DIR})
  target_compile_definitions(epdsim_debugger PRIVATE WITH_STB_TRUETYPE)
else()
  message(STATUS "stb_truetype was not found, so the window has only a plain font")
endif()
set(EPDSIM_FONT_FOLDER "" CACHE PATH "Where DejaVuSans.ttf is, if in none of the usual folders")
if(EPDSIM_FONT_FOLDER)
  target_compile_definitions(epdsim_debugger PRIVATE FONT_FOLDER="${EPDSIM_FONT_FOLDER}")
endif()

add_library(epdsim_window MODULE window.c)
set_target_properties(epdsim_window PROPERTIES OUTPUT_NAME window PREFIX ""
                      LIBRARY_OUTPUT_DIRECTORY ${EPDSIM_RESOURCES})
target_link_libraries(epdsim_window PRIVATE epdsim_debugger)
target_link_options(epdsim_window PRIVATE LINKER:--as-needed
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
install(TARGETS epdsim_window LIBRARY DESTINATION ${EPDSIM_INSTALL_RESOURCES})
