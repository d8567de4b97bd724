# The program again, with a copy of the engine and of the checker's proof into which every fault is
# written. The copy's objects come first, so the linker does not take the real ones.
foreach(package Boost CLI11 TBB)
  find_package(${package} REQUIRED)
endforeach()
find_program(FLOTILLA_PYTHON python3 HINTS /usr/bin)
set(faults_script ${FLOTILLA_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/faults.py)

get_target_property(faulty_sources flotilla_engine SOURCES)
get_target_property(problem_sources flotilla_problem SOURCES)
list(APPEND faulty_sources ${problem_sources})
list(FILTER faulty_sources INCLUDE REGEX "\\.cpp$")
list(TRANSFORM faulty_sources PREPEND ${CMAKE_CURRENT_BINARY_DIR}/engine/)
# The headers are outputs too, or a changed one would leave stale objects.
file(GLOB_RECURSE originals CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/engine/*pp
     ${PROJECT_SOURCE_DIR}/verify/certificate/*pp)
string(REPLACE ${PROJECT_SOURCE_DIR}/ ${CMAKE_CURRENT_BINARY_DIR}/ copies "${originals}")
set(proof_sources ${copies})
list(FILTER proof_sources INCLUDE REGEX "/certificate/[^/]*\\.cpp$")
list(APPEND faulty_sources ${proof_sources})
add_custom_command(OUTPUT ${copies}
  COMMAND ${faults_script} seed ${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS faults.py faults.toml ${originals} COMMENT "Seeding the faults")

add_executable(flotilla_faulty EXCLUDE_FROM_ALL ${faulty_sources} $<TARGET_OBJECTS:flotilla>)
flotilla_defaults(flotilla_faulty)
target_include_directories(flotilla_faulty BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(flotilla_faulty PRIVATE -include ${CMAKE_CURRENT_SOURCE_DIR}/switch.hpp)
foreach(original flotilla flotilla_engine)
  get_target_property(libraries ${original} LINK_LIBRARIES)
  target_link_libraries(flotilla_faulty PRIVATE ${libraries})
endforeach()

add_test(NAME SeededFaults.StillApply COMMAND ${faults_script} check)
