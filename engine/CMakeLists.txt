find_package(TBB REQUIRED)
find_package(Boost 1.74 REQUIRED)

add_library(flotilla_engine STATIC
  problem.cpp
  solve.cpp
  memory/budget.cpp
  model/bounds.cpp
  model/explorer.cpp
  model/extended_model.cpp
  model/fluid.cpp
  model/lookahead.cpp
  model/lookahead_table.cpp
  model/rebreak.cpp
  model/replay.cpp
  model/shape.cpp
  model/text.cpp
  model/whitespace_bound.cpp
  model/word_scan.cpp
  search/astar.cpp
  search/beam.cpp
  search/cell.cpp
  search/dp.cpp
  search/greedy.cpp
  search/sweep.cpp
  search/wavefront.cpp
  search/workers.cpp)
add_library(flotilla::engine ALIAS flotilla_engine)
flotilla_defaults(flotilla_engine)
set_target_properties(flotilla_engine PROPERTIES EXPORT_NAME engine POSITION_INDEPENDENT_CODE ON)
target_include_directories(flotilla_engine PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(flotilla_engine PRIVATE TBB::tbb Boost::headers)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(engine_tests
  SOURCES tests/containers_test.cpp tests/limits_test.cpp tests/optima_test.cpp
          tests/problem_test.cpp
  LINK flotilla_known_optima flotilla_verify rapidcheck)
