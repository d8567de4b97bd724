# cmake -DSOURCE=FOLDER -DOUTPUT=FILE -P RecordCommit.cmake
# Writes the definition of built_commit(), and touches the file only if the commit has changed.

if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#include "bench/run/commit.hpp"

std::string_view flotilla::bench::built_commit() { return "@commit@"; }
]] @ONLY)
