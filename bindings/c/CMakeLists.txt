# libflotilla.so, which exports the functions of flotilla.h and nothing else.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(flotilla_c SHARED ${sources})
add_library(flotilla::c ALIAS flotilla_c)
flotilla_defaults(flotilla_c)
flotilla_join_sources(flotilla_c)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(flotilla_c PROPERTIES OUTPUT_NAME flotilla EXPORT_NAME c
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INTERFACE_COMPILE_FEATURES "")
target_compile_definitions(flotilla_c PRIVATE FLOTILLA_VERSION="${PROJECT_VERSION}")
target_include_directories(flotilla_c PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(flotilla_c PRIVATE flotilla_audit flotilla_cases flotilla_corpora)
target_link_options(flotilla_c PRIVATE LINKER:--version-script=${exports},--exclude-libs,ALL)

find_package(nlohmann_json REQUIRED)
flotilla_test(c_tests SOURCES tests/c_test.cpp
              LINK flotilla_c flotilla_formats nlohmann_json::nlohmann_json)
