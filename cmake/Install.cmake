# What `cmake --install` and CPack put where. The front ends install their own parts of lib/epdsim.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/epdsim)

install(TARGETS epdsim epdsim_static EXPORT epdsim)
install(FILES sim/epdsim.h TYPE INCLUDE)

if(EPDSIM_PROGRAMS)
  install(TARGETS epdsim_cli EXPORT epdsim)
  install(FILES ${PROJECT_BINARY_DIR}/frontends/cli/epdsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/frontends/cli/epdsim.bash
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME epdsim)
  install(FILES README.md LICENSE TYPE DOC)
  install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
endif()

install(EXPORT epdsim NAMESPACE epdsim:: FILE epdsimTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(epdsimConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/epdsimConfig.cmake cmake/EpdsimSuite.cmake
              ${PROJECT_BINARY_DIR}/epdsimConfigVersion.cmake DESTINATION ${package_folder})

# Relative to the file's own place, so that the installation can stand under any prefix.
foreach(kind LIBDIR INCLUDEDIR)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_${kind}
             BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig OUTPUT_VARIABLE relative_${kind})
endforeach()
configure_file(cmake/epdsim.pc.in epdsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/epdsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The epdsim authors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # which also runs ldconfig
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, fonts-dejavu-core, libyaml-dev")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Replays logic-analyzer captures, and runs Linux programs, Arduino sketches and\nAVR firmware against a virtual panel. Names the mistakes that a driver makes.")
  include(CPack)
endif()
