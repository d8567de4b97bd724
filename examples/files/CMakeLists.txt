# A project of its own: cmake -S examples/files -B build-files
cmake_minimum_required(VERSION 3.25)
project(files LANGUAGES CXX)

find_package(flotilla 1 REQUIRED COMPONENTS files)

add_executable(files main.cpp)
target_link_libraries(files PRIVATE flotilla::files)
