# A quick fixed share of the awkward views. scripts/hunt runs as many as asked.
add_executable(hunt hunt.c awkward.c)
target_link_libraries(hunt test_support)
add_test(NAME unit/hunt COMMAND hunt --views 120)
set_tests_properties(unit/hunt PROPERTIES LABELS unit TIMEOUT 240)
