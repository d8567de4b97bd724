find_package(fmt REQUIRED)
find_program(FLOTILLA_ESBUILD esbuild REQUIRED)

set(built ${CMAKE_CURRENT_BINARY_DIR})
set(wasm_module ${built}/flotilla.wasm)
include(wasm/Module.cmake)

file(GLOB page_sources CONFIGURE_DEPENDS page/*.js page/*.css package/engine.js)
add_custom_command(OUTPUT main.js page.css VERBATIM
  COMMAND ${FLOTILLA_ESBUILD} ${CMAKE_CURRENT_SOURCE_DIR}/page/main.js
          ${CMAKE_CURRENT_SOURCE_DIR}/page/page.css --bundle --minify --target=es2021
          --log-level=warning --outdir=${built}
  DEPENDS ${page_sources})
add_custom_command(OUTPUT page_files.cpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -Doutput=page_files.cpp -Dgzipped_engine=${wasm_module}.gz
          -Dpage_script=${built}/main.js -Dpage_style=${built}/page.css
          -P ${CMAKE_CURRENT_SOURCE_DIR}/WritePageFiles.cmake
  DEPENDS ${wasm_module}.gz ${built}/main.js ${built}/page.css WritePageFiles.cmake)
add_library(flotilla_web STATIC ${built}/page_files.cpp)
flotilla_defaults(flotilla_web)
