# The checker must never link the engine.
file(GLOB checker_sources CONFIGURE_DEPENDS certificate/*.cpp check/*.cpp model/*.cpp model/rules/*.cpp)
flotilla_library(flotilla_checker SOURCES checker.cpp ${checker_sources} LINK flotilla_formats)

flotilla_library(flotilla_verify
  SOURCES audit.cpp cpu_meter.cpp solvers.cpp
          external/exec_solver.cpp external/keeper.cpp external/process_tree.cpp
          external/solver_output.cpp external/subprocess.cpp
          fuzz/answer_counts.cpp fuzz/model_part.cpp
          fuzz/fuzzer.cpp fuzz/isolation.cpp fuzz/random_article.cpp fuzz/random_problem.cpp
          fuzz/random_chain.cpp fuzz/random_placement.cpp fuzz/shrink.cpp
          oracles/exhaustive.cpp oracles/plain.cpp oracles/plain_bounds.cpp oracles/plain_search.cpp
          oracles/plain_space.cpp
          properties/answers.cpp properties/bundles.cpp properties/ceiling.cpp
          properties/certificates.cpp properties/lemmas.cpp
          properties/problem_edits.cpp properties/subject.cpp properties/trials.cpp
  LINK flotilla_checker flotilla::engine flotilla_corpora)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(verify_tests
  SOURCES tests/certificate_test.cpp tests/checker_test.cpp tests/examples_test.cpp
          tests/fuzzer_test.cpp tests/oracles_test.cpp tests/placement_test.cpp
          tests/properties_test.cpp
  LINK flotilla_verify flotilla_known_optima rapidcheck)
