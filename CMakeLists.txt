cmake_minimum_required(VERSION 3.25)
project(flotilla VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Optimal float placement in multi-column documents")

option(FLOTILLA_TOOLS "Build the flotilla program, not only the engine" ${PROJECT_IS_TOP_LEVEL})
option(FLOTILLA_TESTS "Build the tests and microbenchmarks" ${FLOTILLA_TOOLS})

include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

add_subdirectory(engine)
if(FLOTILLA_TOOLS)
  # The live page also breaks its lines in WebAssembly.
  set(more_wasm_sources ${PROJECT_SOURCE_DIR}/typeset/measure/line_breaks.cpp
                        ${PROJECT_SOURCE_DIR}/typeset/live/wasm/break_lines.cpp)
  foreach(folder formats process corpora verify web typeset bench cli)
    add_subdirectory(${folder})
  endforeach()
endif()
if(FLOTILLA_TESTS)
  add_subdirectory(libfuzzer)
  add_subdirectory(verify/faults)
  add_executable(embed_example examples/embed/main.cpp)
  target_link_libraries(embed_example PRIVATE flotilla::engine)
  add_test(NAME embed_example COMMAND embed_example)
  set_tests_properties(embed_example PROPERTIES PASS_REGULAR_EXPRESSION "cost 3, optimal")
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
