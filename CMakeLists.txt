cmake_minimum_required(VERSION 3.21)
project(epdsim VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Emulator of the SSD1680, IL3895 and UC8179 e-paper controllers")

option(EPDSIM_PROGRAMS "Build the epdsim command, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(EPDSIM_WINDOW "Build the window if SDL2 is found" ON)
option(EPDSIM_AVR "Build the AVR front end if simavr is found" ON)
option(EPDSIM_TESTS "Build the tests if cmocka is found" ${PROJECT_IS_TOP_LEVEL})
option(EPDSIM_WERROR "Treat compiler warnings as errors" OFF)
option(EPDSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(EPDSIM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)

include(GNUInstallDirs)
include(cmake/Conventions.cmake)
include(cmake/Embed.cmake)
include(cmake/EpdsimSuite.cmake)
find_package(PkgConfig REQUIRED)

foreach(folder core panels sim traces frontends)
  add_subdirectory(${folder})
endforeach()

if(EPDSIM_TESTS AND EPDSIM_PROGRAMS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
include(cmake/Install.cmake)
