file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_api ${sources} USES epdsim_sim epdsim_trace_writer)

# Both libraries are made of one object in which only the public names are still global, so that the
# internal ones cannot clash with a driver's, even in a static link.
set(whole ${CMAKE_CURRENT_BINARY_DIR}/epdsim.o)
set(parts epdsim_sim epdsim_trace_writer epdsim_panels epdsim_core)
list(TRANSFORM parts REPLACE "(.+)" "$<TARGET_FILE:\\1>" OUTPUT_VARIABLE archives)
add_custom_command(
  OUTPUT ${whole}
  COMMAND ${CMAKE_LINKER} -r -o ${whole} --whole-archive $<TARGET_FILE:epdsim_api>
          --no-whole-archive ${archives}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${whole}
  DEPENDS epdsim_api ${parts} VERBATIM)
add_custom_target(epdsim_whole DEPENDS ${whole})

configure_file(${PROJECT_SOURCE_DIR}/sim/epdsim.h ${PROJECT_BINARY_DIR}/include/epdsim.h COPYONLY)

add_library(epdsim SHARED ${whole})
add_library(epdsim_static STATIC ${whole})
foreach(library epdsim epdsim_static)
  add_library(epdsim::${library} ALIAS ${library})
  add_dependencies(${library} epdsim_whole)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME epdsim LINKER_LANGUAGE C
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

set_target_properties(epdsim PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(epdsim PRIVATE PkgConfig::YAML m)
target_link_options(epdsim PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_libraries(epdsim_static INTERFACE $<BUILD_INTERFACE:PkgConfig::YAML>
                      $<INSTALL_INTERFACE:yaml> m)
