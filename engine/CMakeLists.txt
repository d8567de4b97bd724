find_package(TBB REQUIRED)
find_package(Boost 1.74 REQUIRED)

# The problem's types and their validation. The checker links this, and no search.
file(GLOB problem_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} problem/*.cpp)
add_library(flotilla_problem STATIC ${problem_sources})
flotilla_defaults(flotilla_problem)
flotilla_position_independent(flotilla_problem)
target_include_directories(flotilla_problem PUBLIC include)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     *.cpp bounds/*.cpp cuts/*.cpp memory/*.cpp model/*.cpp model/*/*.cpp probes/*.cpp run/*.cpp
     search/*.cpp wavefront/*.cpp wavefront/loops/*.cpp)
# It holds those objects too, so that a user links one file.
add_library(flotilla_engine STATIC ${sources} $<TARGET_OBJECTS:flotilla_problem>)
add_library(flotilla::engine ALIAS flotilla_engine)
flotilla_defaults(flotilla_engine)
set_target_properties(flotilla_engine PROPERTIES EXPORT_NAME engine)
flotilla_position_independent(flotilla_engine)
flotilla_precompile(flotilla_engine <boost/container/small_vector.hpp>)
target_include_directories(flotilla_engine PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(flotilla_engine PRIVATE TBB::tbb Boost::headers)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(engine_tests
  SOURCES tests/bundles_test.cpp tests/containers_test.cpp tests/limits_test.cpp tests/optima_test.cpp
          tests/problem_test.cpp tests/workers_test.cpp
  LINK flotilla_known_optima flotilla_verify rapidcheck)
