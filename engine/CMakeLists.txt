add_library(flotilla_engine INTERFACE)
add_library(flotilla::engine ALIAS flotilla_engine)
target_include_directories(flotilla_engine INTERFACE include)
