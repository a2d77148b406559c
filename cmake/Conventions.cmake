# Compiler settings and places that every target of the project shares.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE EPDSIM_VERSION_TEXT="${PROJECT_VERSION}")
# No fused multiply-add, so that pictures do not depend on the processor. Nothing traps on floating
# point, and saying so lets loops with comparisons be vectorised.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-trapping-math
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)

if(EPDSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(EPDSIM_SANITIZE OR EPDSIM_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()
if(EPDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# What the programs load or start at run time: the same tree in the build and when installed.
set(EPDSIM_RESOURCES ${PROJECT_BINARY_DIR}/lib/epdsim)
set(EPDSIM_INSTALL_RESOURCES lib/epdsim)

# epdsim_part(NAME SOURCES... [USES TARGETS...]): one of the project's internal libraries.
function(epdsim_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" USES)
  add_library(${name} STATIC ${part_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PUBLIC ${part_USES})
endfunction()

# epdsim_resource(SOURCE DESTINATION): a source file that goes into lib/epdsim as it is.
function(epdsim_resource source destination)
  configure_file(${source} ${EPDSIM_RESOURCES}/${destination} COPYONLY)
  cmake_path(GET destination PARENT_PATH folder)
  cmake_path(GET destination FILENAME name)
  install(FILES ${source} DESTINATION ${EPDSIM_INSTALL_RESOURCES}/${folder} RENAME ${name})
endfunction()
