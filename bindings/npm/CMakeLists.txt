find_package(fmt REQUIRED)

set(wasm_module ${CMAKE_CURRENT_BINARY_DIR}/flotilla.wasm)
include(wasm/Module.cmake)
add_custom_target(flotilla_wasm DEPENDS ${wasm_module}.gz)
set_target_properties(flotilla_wasm PROPERTIES GZIPPED ${wasm_module}.gz)
