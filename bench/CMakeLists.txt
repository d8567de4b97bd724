find_package(TBB REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
find_file(FLOTILLA_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED
          DOC "Chart.js 3, which is embedded in each report")

set(commit_source ${CMAKE_CURRENT_BINARY_DIR}/commit.cpp)
add_custom_target(flotilla_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_source}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/run/RecordCommit.cmake
  BYPRODUCTS ${commit_source} COMMENT "Noting the commit")

flotilla_library(flotilla_bench
  SOURCES text/escape.cpp text/units.cpp
          results/cross_check.cpp results/drawings.cpp results/grid.cpp results/journal.cpp
          results/merge.cpp results/output_folder.cpp results/result.cpp results/result_file.cpp
          results/save_merged.cpp
          run/draw.cpp run/experiment.cpp run/instructions.cpp run/machine.cpp run/notebook.cpp
          run/runner.cpp ${commit_source}
          report/answer.cpp report/conclusions.cpp report/entries.cpp report/page.cpp
          report/paper_figures.cpp report/paper_tables.cpp report/report.cpp report/report_page.cpp
          report/standings.cpp report/summary_tables.cpp report/table.cpp
          track/exports.cpp track/history.cpp track/judgement.cpp track/measures.cpp
          track/signed_rank.cpp track/timing.cpp
  LINK flotilla_corpora flotilla_verify)
add_dependencies(flotilla_bench flotilla_commit)
target_link_libraries(flotilla_bench PRIVATE TBB::tbb PkgConfig::xxhash)
# None of this code is timed, and it compiles in a third of the time with little optimisation.
target_compile_options(flotilla_bench PRIVATE $<$<CONFIG:Release>:-Og>)

foreach(asset page.html page.css common.js report.html results.js charts.js layouts.js runs.js
              timeline.html timeline.js)
  string(MAKE_C_IDENTIFIER ${asset} name)
  list(APPEND assets ${name} report/assets/${asset})
endforeach()
flotilla_embed(flotilla_bench page_assets.hpp chart_js ${FLOTILLA_CHART_JS} ${assets})

if(FLOTILLA_TESTS AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/micro/CMakeLists.txt)
  add_subdirectory(micro)
endif()
