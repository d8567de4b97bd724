find_package(LibLZMA REQUIRED)

flotilla_library(flotilla_corpora
                 SOURCES builtin.cpp generator.cpp known_bounds.cpp paper_setup.cpp real.cpp
                 LINK flotilla_formats flotilla::engine)
flotilla_position_independent(flotilla_corpora)
target_link_libraries(flotilla_corpora PRIVATE LibLZMA::LibLZMA)
# A fused multiply-add rounds differently, and a seed must give the same problem everywhere.
target_compile_options(flotilla_corpora PRIVATE -ffp-contract=off)

foreach(name newspaper diode picasso trager arch yarnivorous adoptasheep njhblog)
  list(APPEND stand_ins ${name} problems/paper/${name}.json)
endforeach()
flotilla_embed(flotilla_corpora stand_ins.hpp ${stand_ins})
flotilla_embed(flotilla_corpora recorded_bounds.hpp recorded_bounds problems/known.json)

foreach(group real latex)
  set(documents "")
  file(GLOB packed_files CONFIGURE_DEPENDS problems/${group}/*.jsonl.xz)
  foreach(file ${packed_files})
    cmake_path(GET file STEM name)
    string(MAKE_C_IDENTIFIER real_${name} symbol)
    list(APPEND real_files ${symbol} ${file})
    string(APPEND documents "{\"${name}\", embedded::${symbol}},\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded/${group}_documents.inc CONTENT "${documents}")
endforeach()
flotilla_embed(flotilla_corpora real_files.hpp ${real_files})

if(FLOTILLA_TESTS)
  flotilla_library(flotilla_known_optima SOURCES known_optima.cpp LINK flotilla_corpora)
  target_compile_definitions(flotilla_known_optima
    PRIVATE FLOTILLA_PROBLEMS_DIR="${CMAKE_CURRENT_SOURCE_DIR}/problems")
endif()

flotilla_test(corpora_tests SOURCES tests/corpus_test.cpp tests/real_test.cpp
              LINK flotilla_known_optima)
