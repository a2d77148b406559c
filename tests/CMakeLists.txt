pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "cmocka was not found, so the tests are left out")
  return()
endif()

# Debian's own interpreter comes first: the tests use Debian's Python packages.
find_program(EPDSIM_PYTHON python3 HINTS /usr/bin)
set(EPDSIM_TEST_DATA ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Third-party drivers' traffic and captures; tests that need them skip if it is absent")

# epdsim_unit_tests(TARGETS...): each test_*.c of this folder becomes a cmocka program.
function(epdsim_unit_tests)
  file(GLOB sources CONFIGURE_DEPENDS test_*.c)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME area)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM stem)
    string(REGEX REPLACE "^test_" "${area}_" name ${stem})
    add_executable(test_${name} ${source})
    target_link_libraries(test_${name} PRIVATE ${ARGN} PkgConfig::CMOCKA)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120)
  endforeach()
endfunction()

# epdsim_fuzz_targets(TARGETS...): each fuzz_*.c of this folder. Without EPDSIM_FUZZ they are only
# compiled, so that they cannot rot.
add_custom_target(fuzzers)
function(epdsim_fuzz_targets)
  file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    if(EPDSIM_FUZZ)
      add_executable(${name} ${source})
      target_link_options(${name} PRIVATE -fsanitize=fuzzer)
      add_dependencies(fuzzers ${name})
    else()
      add_library(${name} OBJECT ${source})
    endif()
    target_link_libraries(${name} PRIVATE ${ARGN})
  endforeach()
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area IN LISTS areas)
  cmake_path(GET area PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

# Each test_*.py drives the built program from outside.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "/test_(.*)\\.py" "_\\1_e2e" name ${script})
  add_test(NAME ${name} COMMAND ${EPDSIM_PYTHON} -B -m pytest -q ${script}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77 ENVIRONMENT
    "EPDSIM_BUILD=${PROJECT_BINARY_DIR};EPDSIM_TEST_DATA=${EPDSIM_TEST_DATA};EPDSIM_SANITIZE=${EPDSIM_SANITIZE}")
endforeach()
