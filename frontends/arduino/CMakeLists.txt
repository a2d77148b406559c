file(GLOB sources CONFIGURE_DEPENDS *.c compile/*.c)
epdsim_part(epdsim_arduino ${sources} USES epdsim_board)

# The core is installed as source, and compiled along with the user's sketch.
file(GLOB_RECURSE core CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/core core/*.h core/*.cpp)
foreach(file IN LISTS core)
  epdsim_resource(core/${file} arduino/${file})
endforeach()
epdsim_resource(../board/sram.h arduino/src/sram.h)

# Here it is compiled only so that the warnings and the linters see it.
include(CheckLanguage)
check_language(CXX)
if(EPDSIM_TESTS AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  file(GLOB core_sources CONFIGURE_DEPENDS core/src/*.cpp)
  add_library(epdsim_arduino_core OBJECT ${core_sources})
  target_include_directories(epdsim_arduino_core PRIVATE core/include ../board)
  target_compile_definitions(epdsim_arduino_core PRIVATE F_CPU=16000000L)
  target_compile_options(epdsim_arduino_core PRIVATE -std=gnu++17)
endif()
