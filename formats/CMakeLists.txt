find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
flotilla_library(flotilla_formats SOURCES ${sources} LINK flotilla_problem fmt::fmt)
target_link_libraries(flotilla_formats PRIVATE nlohmann_json::nlohmann_json PkgConfig::xxhash)

flotilla_test(formats_tests SOURCES tests/files_test.cpp tests/formats_test.cpp
              LINK flotilla_known_optima)
