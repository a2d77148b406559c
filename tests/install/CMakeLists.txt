# The tests build it as a project of its own; this gives the linters its flags.
add_library(test_consumer OBJECT consumer/consumer.c)
target_link_libraries(test_consumer PRIVATE epdsim::epdsim)
