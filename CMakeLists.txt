cmake_minimum_required(VERSION 3.25)
project(flotilla VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Optimal float placement in multi-column documents")

option(FLOTILLA_TOOLS "Build the flotilla program, not only the engine" ${PROJECT_IS_TOP_LEVEL})
option(FLOTILLA_TESTS "Build the tests and microbenchmarks" ${FLOTILLA_TOOLS})

include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

add_subdirectory(engine)
if(FLOTILLA_TOOLS)
  foreach(folder corpora verify typeset bench cli)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
      add_subdirectory(${folder})
    endif()
  endforeach()
endif()
