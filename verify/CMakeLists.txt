flotilla_library(flotilla_verify
  SOURCES certify.cpp checker.cpp cpu_meter.cpp solvers.cpp
          certificate/ghost.cpp certificate/partial.cpp certificate/proof.cpp certificate/rows.cpp
          check/rectangles.cpp check/retrace.cpp
          external/exec_solver.cpp external/keeper.cpp external/process_tree.cpp
          external/solver_output.cpp external/subprocess.cpp
          fuzz/answer_counts.cpp fuzz/model_part.cpp
          fuzz/fuzzer.cpp fuzz/isolation.cpp fuzz/random_article.cpp fuzz/random_problem.cpp
          fuzz/random_placement.cpp fuzz/shrink.cpp
          model/canvas.cpp model/distance.cpp model/rebreak.cpp model/steps.cpp model/text.cpp
          model/walk.cpp model/rules/notes.cpp model/rules/ranges.cpp
          oracles/exhaustive.cpp oracles/plain.cpp oracles/plain_bounds.cpp oracles/plain_search.cpp
          oracles/plain_space.cpp
          properties/answers.cpp properties/bundles.cpp properties/certificates.cpp properties/lemmas.cpp
          properties/problem_edits.cpp properties/subject.cpp properties/trials.cpp
  LINK flotilla::engine flotilla_corpora)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(verify_tests
  SOURCES tests/certificate_test.cpp tests/checker_test.cpp tests/examples_test.cpp
          tests/fuzzer_test.cpp tests/oracles_test.cpp tests/placement_test.cpp
          tests/properties_test.cpp
  LINK flotilla_verify flotilla_known_optima rapidcheck)
