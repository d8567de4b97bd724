# What find_package(flotilla) reads. It defines flotilla::engine, and flotilla::c if that was
# installed. The component "files" adds flotilla::files, which also needs {fmt}.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74)
find_dependency(TBB)
include(${CMAKE_CURRENT_LIST_DIR}/flotilla-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/flotilla-c-targets.cmake OPTIONAL)

if("files" IN_LIST flotilla_FIND_COMPONENTS)
  find_dependency(fmt)
  include(${CMAKE_CURRENT_LIST_DIR}/flotilla-files-targets.cmake)
endif()
