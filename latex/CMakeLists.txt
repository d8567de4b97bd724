find_package(TBB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp record/*.cpp galley/*.cpp plan/*.cpp audit/*.cpp tex/*.cpp)
flotilla_library(flotilla_latex SOURCES ${sources} LINK flotilla_typeset flotilla_verify)
target_link_libraries(flotilla_latex PRIVATE TBB::tbb)
flotilla_embed(flotilla_latex latex_package.hpp
  tex_header package/header.tex tex_sources package/sources.tex tex_plan package/plan.tex
  tex_columns package/columns.tex tex_floats package/floats.tex tex_pages package/pages.tex
  tex_parts package/parts.tex tex_start package/start.tex tex_record package/flotilla-record.sty
  tex_eps package/flotilla-eps.sty)
flotilla_precompile(flotilla_latex <filesystem> <set> <fmt/core.h>)
# The time goes to TeX and the engine.
target_compile_options(flotilla_latex PRIVATE $<$<CONFIG:Release>:-O1>)

flotilla_test(latex_tests SOURCES tests/audit_test.cpp tests/sketch_test.cpp LINK flotilla_latex)
