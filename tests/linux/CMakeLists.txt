# Static, so that nothing but its system calls can be intercepted; sanitizers cannot be.
add_executable(linux_static_driver programs/static_driver.c)
set_target_properties(linux_static_driver PROPERTIES
                      COMPILE_OPTIONS "-Wall;-Wextra" LINK_OPTIONS -static)
