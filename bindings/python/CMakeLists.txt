# The component "python" is what wheel_backend.py adds to the package: the C library, and those
# that it needs and a machine may lack.
install(TARGETS flotilla_c RUNTIME_DEPENDENCY_SET wheel_libraries
        LIBRARY DESTINATION flotilla/lib COMPONENT python EXCLUDE_FROM_ALL NAMELINK_SKIP)
install(RUNTIME_DEPENDENCY_SET wheel_libraries
        PRE_INCLUDE_REGEXES "^libtbb[.]" "^libfmt[.]" PRE_EXCLUDE_REGEXES "."
        LIBRARY DESTINATION flotilla/lib COMPONENT python EXCLUDE_FROM_ALL)

# A library with sanitizers does not load into a Python without them.
if(FLOTILLA_TESTS AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  find_program(FLOTILLA_PYTHON python3 HINTS /usr/bin)
  set(environment PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR} FLOTILLA=$<TARGET_FILE:flotilla>
                  FLOTILLA_LIBRARY=$<TARGET_FILE:flotilla_c>)
  file(GLOB tests CONFIGURE_DEPENDS tests/test_*.py)
  foreach(test ${tests})
    cmake_path(GET test STEM module)
    add_test(NAME python.${module} COMMAND ${FLOTILLA_PYTHON} -B -m unittest ${module}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(python.${module} PROPERTIES ENVIRONMENT "${environment}")
  endforeach()
  add_test(NAME python.example COMMAND ${FLOTILLA_PYTHON} -B try_bound.py
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/examples/python)
  set_tests_properties(python.example PROPERTIES ENVIRONMENT "${environment}")
endif()
