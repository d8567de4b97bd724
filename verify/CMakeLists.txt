# The checker must never link the engine.
file(GLOB checker_sources CONFIGURE_DEPENDS certificate/*.cpp check/*.cpp model/*.cpp model/*/*.cpp)
flotilla_library(flotilla_checker SOURCES ${checker_sources} LINK flotilla_formats)

file(GLOB audit_sources CONFIGURE_DEPENDS audit/*.cpp)
flotilla_library(flotilla_audit SOURCES ${audit_sources} LINK flotilla_checker flotilla::engine)

file(GLOB case_sources CONFIGURE_DEPENDS cases/*.cpp)
flotilla_library(flotilla_cases SOURCES ${case_sources} LINK flotilla_problem)

foreach(target flotilla_checker flotilla_audit flotilla_cases)
  flotilla_position_independent(${target})
endforeach()
if(NOT FLOTILLA_TOOLS)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS fuzz/*.cpp oracles/*.cpp properties/*.cpp solvers/*.cpp)
flotilla_library(flotilla_verify SOURCES ${sources}
  LINK flotilla_audit flotilla_cases flotilla_corpora flotilla_process)

if(FLOTILLA_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
flotilla_test(verify_tests
  SOURCES tests/certificate_test.cpp tests/checker_test.cpp tests/examples_test.cpp
          tests/fuzzer_test.cpp tests/judge_test.cpp tests/oracles_test.cpp
          tests/placement_test.cpp tests/properties_test.cpp
  LINK flotilla_verify flotilla_known_optima rapidcheck)
