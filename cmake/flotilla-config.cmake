# What find_package(flotilla) reads. It defines flotilla::engine.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74)
find_dependency(TBB)
include(${CMAKE_CURRENT_LIST_DIR}/flotilla-targets.cmake)
