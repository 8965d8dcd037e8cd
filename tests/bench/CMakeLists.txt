# fma_peak.c is built like the kernels, once for each instruction set.
add_executable(bench bench.c)
target_link_libraries(bench core)
add_variants(bench ${CMAKE_CURRENT_SOURCE_DIR}/fma_peak.c)
