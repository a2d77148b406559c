add_subdirectory(library)

if(EPDSIM_PROGRAMS)
  foreach(folder host report session replay lut window linux board arduino avr suite cli)
    add_subdirectory(${folder})
  endforeach()
endif()
