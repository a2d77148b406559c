# Somebody else's project, which takes epdsim from an installation or from its sources.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(CHECKOUT)
  include(FetchContent)
  FetchContent_Declare(epdsim SOURCE_DIR ${CHECKOUT})
  FetchContent_MakeAvailable(epdsim)
else()
  find_package(epdsim 1 REQUIRED)
endif()

foreach(library epdsim epdsim_static)
  add_executable(with_${library} consumer.c)
  target_link_libraries(with_${library} PRIVATE epdsim::${library})
endforeach()
