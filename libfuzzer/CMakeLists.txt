add_executable(fuzz_targets targets.cpp)
flotilla_defaults(fuzz_targets)
target_compile_options(fuzz_targets PRIVATE -O0)
target_compile_definitions(fuzz_targets
  PRIVATE FLOTILLA_SEEDS_DIR="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
target_link_libraries(fuzz_targets PRIVATE flotilla_verify flotilla_bench flotilla_typeset flotilla_latex)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  target_link_options(fuzz_targets PRIVATE -fsanitize=fuzzer)
else()
  target_sources(fuzz_targets PRIVATE replay.cpp)
endif()

foreach(name problem layout certificate result html markdown jats latex rst myst docx formula texlog
        solver)
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  add_test(NAME FuzzSeeds.${name} COMMAND fuzz_targets --target=${name} ${seeds})
endforeach()
