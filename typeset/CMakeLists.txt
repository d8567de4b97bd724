pkg_check_modules(typeset_libraries REQUIRED IMPORTED_TARGET
  gumbo libcmark-gfm uchardet pangocairo harfbuzz-subset gdk-pixbuf-2.0 librsvg-2.0 libwebp zlib
  libwebpdemux duktape yaml-cpp tomlplusplus libzip fribidi libqpdf libxml-2.0)
find_library(HYPHEN_LIBRARY hyphen REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Katex.cmake)

add_subdirectory(live)

file(GLOB sources CONFIGURE_DEPENDS *.cpp support/*.cpp document/*.cpp read/*.cpp read/*/*.cpp
     graphics/*.cpp measure/*.cpp measure/*/*.cpp draw/*.cpp live/*.cpp)
flotilla_library(flotilla_typeset SOURCES ${sources}
  LINK flotilla_corpora flotilla_page_files PkgConfig::typeset_libraries ${HYPHEN_LIBRARY})
find_package(nlohmann_json REQUIRED)
target_link_libraries(flotilla_typeset PRIVATE nlohmann_json::nlohmann_json)
flotilla_precompile(flotilla_typeset <filesystem> <set> <fmt/core.h> <glib.h>)
# Its header says why.
set_source_files_properties(draw/pdf_editor.cpp PROPERTIES COMPILE_OPTIONS -std=c++17
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
flotilla_embed(flotilla_typeset katex_scripts.hpp
  katex ${katex_folder}/katex.js mhchem ${katex_folder}/contrib/mhchem.js)
flotilla_embed(flotilla_typeset pandoc_filters.hpp dialects_filter read/pandoc/dialects.lua
  numbers_filter read/pandoc/numbers.lua page_filter read/pandoc/page.lua
  latex_prelude read/pandoc/prelude.tex numeric_style read/pandoc/numeric.csl)
# The lengths of spacing.json are in ems. The live page's script reads that file too.
file(READ graphics/spacing.json spacing)
string(REGEX REPLACE "\"([a-z_]+)\": ([0-9.]+),?" "inline constexpr double \\1 = \\2 * em;" spacing "${spacing}")
file(CONFIGURE OUTPUT embedded/spacing.hpp @ONLY CONTENT
     "#pragma once\n#include \"typeset/graphics/drawing.hpp\"\nnamespace flotilla::typeset::spacing @spacing@")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS graphics/spacing.json)
# The time goes to Pango and Cairo, so more optimisation here would only slow the build.
target_compile_options(flotilla_typeset PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(document_contents EXCLUDE_FROM_ALL
               ${PROJECT_SOURCE_DIR}/scripts/measure/reading/contents.cpp)
flotilla_defaults(document_contents)
target_compile_options(document_contents PRIVATE -O0)
target_link_libraries(document_contents PRIVATE flotilla_typeset)

flotilla_test(typeset_tests
  SOURCES tests/article_test.cpp tests/figures_test.cpp tests/import_test.cpp
          tests/line_breaks_test.cpp tests/math_test.cpp tests/formats_test.cpp tests/losses_test.cpp
          tests/misreadings_test.cpp tests/pages_test.cpp tests/recount_test.cpp
  LINK flotilla_typeset)
if(TARGET typeset_tests)
  target_compile_definitions(typeset_tests PRIVATE PAGES="${CMAKE_CURRENT_SOURCE_DIR}/tests/pages")
endif()
