# Run at build time: writes `output`, which defines what page_files.hpp declares. Unlike those of
# flotilla_embed, these files do not exist when CMake configures.
set(source "#include \"typeset/live/page_files.hpp\"\n")
foreach(name gzipped_engine page_script page_style)
  # The hash lets a compiler cache notice a change.
  file(SHA256 ${${name}} hash)
  file(SIZE ${${name}} size)
  string(APPEND source
         "asm(R\"embed(\n# ${hash}\n.pushsection .rodata\n.globl flotilla_live_${name}\n"
         "flotilla_live_${name}: .incbin \"${${name}}\"\n.popsection\n)embed\");\n"
         "extern \"C\" const char flotilla_live_${name}[];\n"
         "const std::string_view flotilla::typeset::${name}{flotilla_live_${name}, ${size}};\n")
endforeach()
file(WRITE ${output} "${source}")
