# Finds KaTeX, and sets `katex_folder` to a copy that Duktape can run. Duktape knows only ES5,
# which Debian 12's KaTeX is written in. TypeScript's compiler lowers a later one.
find_path(FLOTILLA_KATEX katex.js PATHS /usr/share/javascript/katex REQUIRED
          DOC "The folder of KaTeX, which is embedded in the program")
set(katex_folder ${FLOTILLA_KATEX})
set(katex_scripts ${FLOTILLA_KATEX}/katex.js ${FLOTILLA_KATEX}/contrib/mhchem.js)

file(READ ${FLOTILLA_KATEX}/katex.js katex_text)
if(katex_text MATCHES "const [A-Za-z]+ ?=")
  find_program(FLOTILLA_TSC tsc)
  if(NOT FLOTILLA_TSC)
    message(FATAL_ERROR "The KaTeX in ${FLOTILLA_KATEX} needs tsc. Install node-typescript.")
  endif()
  set(katex_folder ${CMAKE_CURRENT_BINARY_DIR}/katex)
  execute_process(
    COMMAND ${FLOTILLA_TSC} --allowJs --target ES5 --downlevelIteration --noResolve --skipLibCheck
            --typeRoots none --outDir ${katex_folder} ${katex_scripts}
    WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${katex_scripts})
endif()
unset(katex_text)
