find_package(TBB REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
find_file(FLOTILLA_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED
          DOC "Chart.js 3, which is embedded in each report")

set(commit_source ${CMAKE_CURRENT_BINARY_DIR}/commit.cpp)
add_custom_target(flotilla_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_source}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/run/RecordCommit.cmake
  BYPRODUCTS ${commit_source} COMMENT "Noting the commit")

set(sources
  text/digest.cpp text/escape.cpp text/glob.cpp text/units.cpp
  results/claims.cpp results/cross_check.cpp results/drawings.cpp results/factors.cpp
  results/grid.cpp results/journal.cpp results/merge.cpp results/output_folder.cpp
  results/result.cpp results/result_file.cpp results/save_merged.cpp results/solver_logs.cpp
  results/study.cpp
  run/draw.cpp run/experiment.cpp run/instructions.cpp run/machine.cpp run/notebook.cpp
  run/problem_facts.cpp run/runner.cpp run/solver_files.cpp
  scores/anytime.cpp scores/clocks.cpp scores/contest.cpp scores/metric.cpp scores/ratios.cpp
  scores/scaling.cpp scores/standings.cpp scores/statistics.cpp
  plots/families.cpp plots/gnuplot.cpp plots/panels.cpp plots/plot.cpp plots/script.cpp
  report/answer.cpp report/checks.cpp report/conclusions.cpp report/entries.cpp
  report/layout_picture.cpp report/page.cpp report/paper_figures.cpp report/paper_tables.cpp
  report/phrases.cpp report/report.cpp report/report_page.cpp report/score_tables.cpp
  report/summary_tables.cpp report/table.cpp report/tidy_csv.cpp report/variants_table.cpp
  track/baseline.cpp track/commit_under_test.cpp track/distributions.cpp track/exports.cpp
  track/history.cpp track/judgement.cpp track/lineage.cpp track/measures.cpp track/permutation.cpp
  track/signed_rank.cpp track/timing.cpp track/variation.cpp)
flotilla_library(flotilla_bench SOURCES ${sources} ${commit_source}
                 LINK flotilla_corpora flotilla_verify)
flotilla_precompile(flotilla_bench <filesystem> <set> <fmt/core.h>)
add_dependencies(flotilla_bench flotilla_commit)
target_link_libraries(flotilla_bench PRIVATE TBB::tbb PkgConfig::xxhash)

# None of this code is timed, so more optimisation would only slow the build.
target_compile_options(flotilla_bench PRIVATE $<$<CONFIG:Release>:-Og> $<$<CONFIG:Debug>:-O0>)

# But for the permutation test, which deals thousands of times.
set_source_files_properties(track/permutation.cpp PROPERTIES COMPILE_OPTIONS -O2
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

foreach(asset page.html page.css common.js svg_pen.js report.html results.js point_names.js
              series.js families.js charts.js layouts.js runs.js timeline.html timeline.js)
  string(MAKE_C_IDENTIFIER ${asset} name)
  list(APPEND assets ${name} report/assets/${asset})
endforeach()
flotilla_embed(flotilla_bench page_assets.hpp chart_js ${FLOTILLA_CHART_JS} ${assets})

flotilla_test(bench_tests SOURCES tests/runner_test.cpp tests/simulation_test.cpp
              tests/statistics_test.cpp LINK flotilla_bench)

if(FLOTILLA_TESTS)
  # The program with a planted slowdown, for scripts/measure/try-timing.
  set(solve _ZN8flotilla5solveERKNS_7ProblemESt17basic_string_viewIcSt11char_traitsIcEERKNS_7OptionsE)
  add_executable(flotilla_slowed EXCLUDE_FROM_ALL tests/slowed_solve.cpp $<TARGET_OBJECTS:flotilla>)
  flotilla_defaults(flotilla_slowed)
  flotilla_use_jemalloc(flotilla_slowed)
  set_target_properties(flotilla_slowed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_compile_definitions(flotilla_slowed PRIVATE SOLVE_SYMBOL="${solve}")
  target_link_options(flotilla_slowed PRIVATE LINKER:--wrap=${solve})
  target_link_libraries(flotilla_slowed PRIVATE $<TARGET_PROPERTY:flotilla,LINK_LIBRARIES>)
endif()

if(FLOTILLA_TESTS)
  add_subdirectory(micro)
endif()
