# flotilla_embed(TARGET HEADER NAME file [NAME file]...) lets TARGET's sources include HEADER, which
# gives each file's bytes as the std::string_view flotilla::embedded::NAME. The assembler reads the
# files, which is far quicker than compiling them as arrays.
function(flotilla_embed target header)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  set(assembly "")
  set(declarations "")
  set(files "")
  while(ARGN)
    list(POP_FRONT ARGN name file)
    cmake_path(ABSOLUTE_PATH file)
    list(APPEND files ${file})
    # A changed file changes the source below, so that a compiler cache notices too.
    file(SHA256 ${file} hash)
    file(SIZE ${file} size)
    string(APPEND assembly "# ${hash}\n.globl flotilla_embedded_${name}\n"
           "flotilla_embedded_${name}: .incbin \"${file}\"\n")
    string(APPEND declarations "extern \"C\" const char flotilla_embedded_${name}[];\n"
           "inline constexpr std::string_view ${name}{flotilla_embedded_${name}, ${size}};\n")
  endwhile()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  file(CONFIGURE OUTPUT ${folder}/${header}.cpp @ONLY CONTENT
       "asm(R\"embed(\n.pushsection .rodata\n@assembly@.popsection\n)embed\");\n")
  file(CONFIGURE OUTPUT ${folder}/${header} @ONLY CONTENT
       "#pragma once\n#include <string_view>\nnamespace flotilla::embedded {\n@declarations@}\n")
  target_sources(${target} PRIVATE ${folder}/${header}.cpp)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
