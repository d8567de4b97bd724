# What the program puts in each live page: the script, its style and the engine.
find_program(FLOTILLA_ESBUILD esbuild REQUIRED)

set(built ${CMAKE_CURRENT_BINARY_DIR})
get_target_property(gzipped_engine flotilla_wasm GZIPPED)
file(GLOB page_sources CONFIGURE_DEPENDS page/*.js page/*.css ../graphics/spacing.json
     ${PROJECT_SOURCE_DIR}/bindings/npm/package/engine.js)
add_custom_command(OUTPUT main.js page.css VERBATIM
  COMMAND ${FLOTILLA_ESBUILD} ${CMAKE_CURRENT_SOURCE_DIR}/page/main.js
          ${CMAKE_CURRENT_SOURCE_DIR}/page/page.css --bundle --minify --target=es2021
          --log-level=warning --outdir=${built}
  DEPENDS ${page_sources})
add_custom_command(OUTPUT page_files.cpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -Doutput=page_files.cpp -Dgzipped_engine=${gzipped_engine}
          -Dpage_script=${built}/main.js -Dpage_style=${built}/page.css
          -P ${CMAKE_CURRENT_SOURCE_DIR}/WritePageFiles.cmake
  DEPENDS ${gzipped_engine} ${built}/main.js ${built}/page.css WritePageFiles.cmake)
add_library(flotilla_page_files STATIC ${built}/page_files.cpp)
flotilla_defaults(flotilla_page_files)
add_dependencies(flotilla_page_files flotilla_wasm)
