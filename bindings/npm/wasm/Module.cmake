# The engine as WebAssembly, from the library's own sources: build/bindings/npm/flotilla.wasm.
find_program(FLOTILLA_WASM_COMPILER NAMES clang++-19 clang++ REQUIRED)
find_program(FLOTILLA_ZOPFLI zopfli REQUIRED)

file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/engine/*.cpp)
list(FILTER engine_sources EXCLUDE REGEX "/engine/(tests|probes)/")
file(GLOB other_sources CONFIGURE_DEPENDS wasm/exports.cpp ../c/calls.cpp ../c/solve.cpp
     ${PROJECT_SOURCE_DIR}/formats/json*.cpp
     ${PROJECT_SOURCE_DIR}/formats/text.cpp ${PROJECT_SOURCE_DIR}/formats/problem_reader.cpp
     ${PROJECT_SOURCE_DIR}/formats/layout_writer.cpp ${more_wasm_sources})
# As one file, these compile fmt only once.
list(TRANSFORM other_sources REPLACE "(.+)" "#include \"\\1\"\n")
list(JOIN other_sources "" includes)
set(joined ${CMAKE_CURRENT_BINARY_DIR}/around_engine.cpp)
file(CONFIGURE OUTPUT ${joined} CONTENT "${includes}" @ONLY)

foreach(header info parallel_for task_arena task_group)
  file(CONFIGURE OUTPUT shims/oneapi/tbb/${header}.h CONTENT "#include <oneapi/tbb.h>\n")
endforeach()

set(compiler ${FLOTILLA_WASM_COMPILER} --target=wasm32-wasi -fwasm-exceptions -mbulk-memory
    -mnontrapping-fptoint -msimd128)
# Boost, fmt and nlohmann's JSON are only headers here, and come after the target's own.
get_target_property(host_headers fmt::fmt INTERFACE_INCLUDE_DIRECTORIES)
list(TRANSFORM host_headers PREPEND -idirafter)
set(compile ${compiler} -std=c++20 -Os -DNDEBUG -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=
    -DFMT_HEADER_ONLY "-DFMT_STATIC_THOUSANDS_SEPARATOR=','" -DJSON_NO_IO
    -DFMT_USE_FLOAT=0 -DFMT_USE_LONG_DOUBLE=0 -DFMT_USE_INT128=0
    -I${CMAKE_CURRENT_SOURCE_DIR}/wasm/shims -I${CMAKE_CURRENT_BINARY_DIR}/shims
    -I${PROJECT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/engine/include
    -I${PROJECT_SOURCE_DIR}/bindings/c/include "-DFLOTILLA_VERSION=\"${PROJECT_VERSION}\"" ${host_headers})

# For clang-tidy, since compile_commands.json leaves custom commands out.
list(JOIN compile "\n" flags)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/wasm_flags.txt
     "${flags}\n-include${CMAKE_CURRENT_SOURCE_DIR}/wasm/shims/prelude.hpp\n")

add_custom_command(OUTPUT prelude.pch VERBATIM
  COMMAND ${compile} -x c++-header -fpch-instantiate-templates -Xclang -fno-pch-timestamp
          ${CMAKE_CURRENT_SOURCE_DIR}/wasm/shims/prelude.hpp -o prelude.pch
  DEPENDS wasm/shims/prelude.hpp ${FLOTILLA_WASM_COMPILER})

set(objects "")
foreach(source ${engine_sources} ${joined} ${CMAKE_CURRENT_SOURCE_DIR}/wasm/exceptions.cpp)
  string(REPLACE ${CMAKE_CURRENT_BINARY_DIR}/ "" name ${source})
  string(REPLACE ${PROJECT_SOURCE_DIR}/ "" name ${name})
  string(REPLACE / _ object ${name}.o)
  # The search's inner loops are worth their size. The prelude is the same at either level.
  set(for_speed "")
  if(name MATCHES "^engine/(wavefront|model/extended)/")
    # Clang's `flatten` goes only one call deep.
    set(for_speed -O2 -mllvm -inline-threshold=800 -Xclang -fno-validate-pch)
    # The linker keeps the first copy of an inline function.
    list(PREPEND objects ${object})
  else()
    list(APPEND objects ${object})
  endif()
  add_custom_command(OUTPUT ${object} VERBATIM COMMENT "Building WebAssembly object ${name}"
    COMMAND ${compile} ${for_speed} -include-pch prelude.pch -MMD -MF ${object}.d -c ${source} -o ${object}
    DEPENDS ${source} prelude.pch DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/${object}.d)
endforeach()

add_custom_command(OUTPUT ${wasm_module} ${wasm_module}.gz VERBATIM
  COMMAND ${compiler} -mexec-model=reactor ${objects} -o ${wasm_module}
          -Wl,--strip-all,--compress-relocations,--stack-first,-z,stack-size=1048576
          -Wl,--export=flotilla_solve,--export=flotilla_free
  COMMAND ${FLOTILLA_ZOPFLI} --i3 ${wasm_module}
  DEPENDS ${objects})
