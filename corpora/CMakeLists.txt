flotilla_library(flotilla_corpora SOURCES builtin.cpp generator.cpp paper_setup.cpp
                 LINK flotilla_formats)
# A fused multiply-add rounds differently, and a seed must give the same problem everywhere.
target_compile_options(flotilla_corpora PRIVATE -ffp-contract=off)

foreach(name newspaper diode picasso trager arch yarnivorous adoptasheep njhblog)
  list(APPEND stand_ins ${name} problems/paper/${name}.json)
endforeach()
flotilla_embed(flotilla_corpora stand_ins.hpp ${stand_ins})

if(FLOTILLA_TESTS)
  flotilla_library(flotilla_known_optima SOURCES known_optima.cpp LINK flotilla_corpora)
  target_compile_definitions(flotilla_known_optima
    PRIVATE FLOTILLA_PROBLEMS_DIR="${CMAKE_CURRENT_SOURCE_DIR}/problems")
endif()

flotilla_test(corpora_tests SOURCES tests/corpus_test.cpp LINK flotilla_known_optima)
