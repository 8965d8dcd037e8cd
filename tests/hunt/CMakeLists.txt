# A quick fixed share of the awkward views. scripts/hunt runs as many as asked.
add_executable(hunt hunt.c awkward.c typed_views.c)
target_link_libraries(hunt test_support)
add_test(NAME unit/hunt COMMAND hunt --views 120)
add_test(NAME unit/hunt_typed COMMAND hunt --typed --views 12)
set_tests_properties(unit/hunt unit/hunt_typed PROPERTIES LABELS unit TIMEOUT 240)
# A thread through a pixel, and an orbit that rounding stirs as its period doubles.
foreach(seed 1664 2546)
  add_test(NAME unit/hunt_typed_${seed} COMMAND hunt --typed --from ${seed} --views 1)
endforeach()
# A thin frame with a row on the axis, a coarse grid along a neck, and samples at 0 in Julia sets.
foreach(seed 231 8231 134 539 2735 4715)
  add_test(NAME unit/hunt_${seed} COMMAND hunt --from ${seed} --views 1)
endforeach()
