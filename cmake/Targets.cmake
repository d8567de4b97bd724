# What every target of the project has in common.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

if(FLOTILLA_BINDINGS OR FLOTILLA_TOOLS)
  find_package(PkgConfig REQUIRED)
endif()
if(FLOTILLA_TOOLS)
  pkg_check_modules(jemalloc REQUIRED IMPORTED_TARGET jemalloc)
endif()
if(FLOTILLA_TESTS)
  find_package(GTest REQUIRED)
  include(GoogleTest)
  enable_testing()
endif()

function(flotilla_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  # Clang blames the caller for what libstdc++ 12's own std::stable_sort uses.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
endfunction()

# Most of a file's compile time goes on the same library headers, so a folder's files are compiled as
# one, and their private names must differ. A compiler cache does better with single files.
if(CMAKE_CXX_COMPILER_LAUNCHER)
  set(join_by_default OFF)
else()
  set(join_by_default ON)
endif()
option(FLOTILLA_JOIN_SOURCES "Compile the tools a folder at a time, and precompile headers"
       ${join_by_default})

function(flotilla_join_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FLOTILLA_JOIN_SOURCES}
                                             UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(NOT folder STREQUAL CMAKE_CURRENT_BINARY_DIR)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# flotilla_precompile(TARGET [HEADER]...): the usual standard headers and these, which cost about a
# second for each file. Clang goes without, so its builds still notice a missing #include.
function(flotilla_precompile target)
  if(FLOTILLA_JOIN_SOURCES AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <functional>
      <map> <memory> <mutex> <optional> <span> <stop_token> <string> <vector> ${ARGN})
  endif()
endfunction()

# For code that also goes into a shared library.
function(flotilla_position_independent target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Such code could otherwise not inline one of its functions into another.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# For programs only: a library must not choose its host's allocator. Sanitizers bring their own.
function(flotilla_use_jemalloc program)
  if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
    target_link_libraries(${program} PRIVATE PkgConfig::jemalloc)
  endif()
endfunction()

# flotilla_library(NAME SOURCES file... [LINK target...])
function(flotilla_library name)
  cmake_parse_arguments(arg "" "" "SOURCES;LINK" ${ARGN})
  add_library(${name} STATIC ${arg_SOURCES})
  flotilla_defaults(${name})
  flotilla_join_sources(${name})
  target_link_libraries(${name} PUBLIC ${arg_LINK})
endfunction()

# flotilla_test(NAME SOURCES file... [LINK target...]): a GoogleTest program, run by ctest.
function(flotilla_test name)
  if(NOT FLOTILLA_TESTS)
    return()
  endif()
  cmake_parse_arguments(arg "" "" "SOURCES;LINK" ${ARGN})
  add_executable(${name} ${arg_SOURCES})
  flotilla_defaults(${name})
  flotilla_join_sources(${name})
  # Optimising assertions would double the build's time and speed up nothing that matters.
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE FLOTILLA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${arg_LINK} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()
