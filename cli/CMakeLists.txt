find_package(CLI11 REQUIRED GLOBAL)  # flotilla_slowed links it too
pkg_check_modules(toml REQUIRED IMPORTED_TARGET GLOBAL tomlplusplus)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(flotilla
  argument_parser.cpp arguments.cpp command_table.cpp document_options.cpp family.cpp help.cpp
  inputs.cpp main.cpp out_of_memory.cpp outputs.cpp progress_bar.cpp progress_line.cpp
  report_output.cpp rule_options.cpp search_options.cpp terminal.cpp toml_options.cpp variants.cpp
  ${commands})
flotilla_defaults(flotilla)
flotilla_join_sources(flotilla)
flotilla_use_jemalloc(flotilla)
set_target_properties(flotilla PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(flotilla PRIVATE FLOTILLA_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and optimising CLI11 alone would take a quarter of a minute.
target_compile_options(flotilla PRIVATE -O0)
target_link_libraries(flotilla PRIVATE
  flotilla_corpora flotilla_verify flotilla_typeset flotilla_latex flotilla_bench
  CLI11::CLI11 PkgConfig::toml)

# It links no search, so the linker shows that the checker uses none.
add_executable(flotilla-check checker/main.cpp arguments.cpp)
flotilla_defaults(flotilla-check)
set_target_properties(flotilla-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(flotilla-check PRIVATE FLOTILLA_VERSION="${PROJECT_VERSION}")
target_compile_options(flotilla-check PRIVATE -O0)
target_link_libraries(flotilla-check PRIVATE flotilla_checker)
# Whoever builds the program can then install everything.
add_dependencies(flotilla flotilla-check flotilla_c flotilla_files)

add_custom_command(TARGET flotilla POST_BUILD
  COMMAND flotilla help --man > ${PROJECT_BINARY_DIR}/flotilla.1
  BYPRODUCTS ${PROJECT_BINARY_DIR}/flotilla.1)
# The system's KaTeX may be one that the program cannot run, and nothing else in the build says so.
add_custom_command(TARGET flotilla POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0 $<TARGET_FILE:flotilla> import
          ${CMAKE_CURRENT_SOURCE_DIR}/tests/formulas.md --strict --output formulas.json > formulas.log)

if(FLOTILLA_TESTS)
  # The system's Python is the one that sees the modules which apt installs.
  find_program(FLOTILLA_PYTHON python3 HINTS /usr/bin)
  file(GLOB tests CONFIGURE_DEPENDS tests/test_*.py)
  foreach(test ${tests})
    cmake_path(GET test STEM module)
    add_test(NAME program.${module} COMMAND ${FLOTILLA_PYTHON} -B -m unittest ${module}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(program.${module} PROPERTIES ENVIRONMENT FLOTILLA=$<TARGET_FILE:flotilla>)
  endforeach()
  # To match cmake/leaks.supp, a sanitizer must trace through libraries that lack frame pointers.
  set_tests_properties(program.test_documents program.test_files PROPERTIES
    ENVIRONMENT_MODIFICATION ASAN_OPTIONS=string_append::fast_unwind_on_malloc=0)
endif()
