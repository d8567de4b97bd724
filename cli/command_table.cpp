#include "cli/command_table.hpp"

namespace flotilla::cli {

std::vector<CommandEntry> command_table() {
  return {
      // Solving
      {"solve", "Run one algorithm on one problem or document", "builtin:picasso -a astar-r",
       make_solve_command},
      {"generate", "Make a seeded problem of any size",
       "--words 20000 --floats 60 --seed 7 -o long.json", make_generate_command},
      // Typesetting
      {"layout", "Typeset an HTML or Markdown document as PDF, HTML, SVG or PNG",
       "article.html -o article.pdf", make_layout_command},
      {"import", "Turn an HTML or Markdown document into a problem file",
       "article.html -o article.json", make_import_command},
      // Verifying
      // Reporting
  };
}

}  // namespace flotilla::cli
