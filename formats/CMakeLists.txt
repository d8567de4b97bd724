find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(xxhash REQUIRED libxxhash)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
flotilla_library(flotilla_formats SOURCES ${sources} LINK flotilla_problem fmt::fmt)
flotilla_position_independent(flotilla_formats)
target_link_libraries(flotilla_formats PRIVATE nlohmann_json::nlohmann_json)
# Taken from its header, so that those who link this need no library for one hash.
target_include_directories(flotilla_formats SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS})
target_compile_definitions(flotilla_formats PRIVATE XXH_INLINE_ALL)

flotilla_test(formats_tests SOURCES tests/files_test.cpp tests/formats_test.cpp
              LINK flotilla_known_optima)

if(FLOTILLA_TESTS)
  add_executable(write_rules schema/write_rules.cpp)
  flotilla_defaults(write_rules)
  target_link_libraries(write_rules PRIVATE flotilla_formats)
  set(problem_schema ${PROJECT_SOURCE_DIR}/schemas/problem.schema.json)
  add_custom_target(schemas COMMAND write_rules ${problem_schema})
  add_test(NAME Schema.HasTheCurrentRules COMMAND write_rules ${problem_schema} --check)
endif()
