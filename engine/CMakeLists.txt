find_package(TBB REQUIRED)
find_package(Boost 1.74 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     *.cpp bounds/*.cpp cuts/*.cpp memory/*.cpp model/*.cpp model/extended/*.cpp model/rules/*.cpp
     search/*.cpp wavefront/*.cpp)
add_library(flotilla_engine STATIC ${sources})
add_library(flotilla::engine ALIAS flotilla_engine)
flotilla_defaults(flotilla_engine)
set_target_properties(flotilla_engine PROPERTIES EXPORT_NAME engine POSITION_INDEPENDENT_CODE ON)
# Position-independent code could otherwise not inline one of its functions into another.
target_compile_options(flotilla_engine PRIVATE -fno-semantic-interposition)
target_include_directories(flotilla_engine PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(flotilla_engine PRIVATE TBB::tbb Boost::headers)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(engine_tests
  SOURCES tests/bundles_test.cpp tests/containers_test.cpp tests/limits_test.cpp tests/optima_test.cpp
          tests/problem_test.cpp
  LINK flotilla_known_optima flotilla_verify rapidcheck)
