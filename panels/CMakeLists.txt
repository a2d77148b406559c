pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-0.1)

file(GLOB modules CONFIGURE_DEPENDS modules/*.yaml)
file(GLOB families CONFIGURE_DEPENDS families/*.yaml)
epdsim_embed(module_files ${modules})
epdsim_embed(family_files ${families})

file(GLOB sources CONFIGURE_DEPENDS *.c)
epdsim_part(epdsim_panels ${sources} module_files.c family_files.c USES epdsim_core PkgConfig::YAML)
