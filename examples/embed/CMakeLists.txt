# A project of its own: cmake -S examples/embed -B build-embed [-DFLOTILLA_GIT_URL=...]
cmake_minimum_required(VERSION 3.25)
project(embed LANGUAGES CXX)

if(FLOTILLA_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(flotilla GIT_REPOSITORY ${FLOTILLA_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(flotilla)
else()
  find_package(flotilla 1 REQUIRED)
endif()

add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE flotilla::engine)
