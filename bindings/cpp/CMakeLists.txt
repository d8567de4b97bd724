find_package(fmt REQUIRED)

# It holds the objects that it calls, so that a user links one file.
add_library(flotilla_files STATIC files.cpp $<TARGET_OBJECTS:flotilla_formats>
            $<TARGET_OBJECTS:flotilla_checker> $<TARGET_OBJECTS:flotilla_audit>)
add_library(flotilla::files ALIAS flotilla_files)
flotilla_defaults(flotilla_files)
flotilla_position_independent(flotilla_files)
set_target_properties(flotilla_files PROPERTIES EXPORT_NAME files)
target_include_directories(flotilla_files PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(flotilla_files PUBLIC flotilla::engine PRIVATE fmt::fmt)

flotilla_test(files_tests SOURCES tests/files_test.cpp LINK flotilla::files)
