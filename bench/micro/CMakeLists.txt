find_package(benchmark REQUIRED)

add_library(flotilla_micro_objects OBJECT memory.cpp model.cpp sample.cpp solves.cpp)
flotilla_defaults(flotilla_micro_objects)
target_link_libraries(flotilla_micro_objects
  PUBLIC flotilla_known_optima flotilla_verify benchmark::benchmark_main)

# The same benchmarks twice, to show what the allocator is worth.
foreach(program flotilla_micro flotilla_micro_glibc)
  add_executable(${program})
  target_link_libraries(${program} PRIVATE flotilla_micro_objects)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
flotilla_use_jemalloc(flotilla_micro)

add_test(NAME microbenchmarks_run
  COMMAND flotilla_micro --benchmark_min_time=0 "--benchmark_filter=^(model|memory)/|/newspaper")
set_tests_properties(microbenchmarks_run PROPERTIES FAIL_REGULAR_EXPRESSION "ERROR OCCURRED")
