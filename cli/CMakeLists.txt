find_package(CLI11 REQUIRED)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(flotilla
  argument_parser.cpp arguments.cpp command_table.cpp document_options.cpp help.cpp inputs.cpp
  main.cpp rule_options.cpp search_options.cpp terminal.cpp ${commands})
flotilla_defaults(flotilla)
flotilla_use_jemalloc(flotilla)
set_target_properties(flotilla PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(flotilla PRIVATE FLOTILLA_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and optimising CLI11 alone would take a quarter of a minute.
target_compile_options(flotilla PRIVATE -O0)
target_link_libraries(flotilla PRIVATE flotilla_corpora CLI11::CLI11)
foreach(part verify typeset bench)
  target_link_libraries(flotilla PRIVATE $<TARGET_NAME_IF_EXISTS:flotilla_${part}>)
endforeach()
get_target_property(engine_type flotilla_engine TYPE)
if(engine_type STREQUAL INTERFACE_LIBRARY)
  set_target_properties(flotilla PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
