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
      {"latex", "Put each float of a LaTeX paper on the page that cites it, in its own class",
       "paper.tex", make_latex_command},
      {"import", "Turn a document, or a builtin:NAME, into a problem file",
       "article.html -o article.json", make_import_command},
      // Verifying
      {"check", "Judge whether a layout is allowed, costs what it claims, and is optimal",
       "problem.json layout.json --optimal", make_check_command},
      {"fuzz", "Hunt for problems on which a solver is wrong",
       "--seconds 30 -a 'exec:python3 my_solver.py'", make_fuzz_command},
      // Reporting
      {"compare", "Run every algorithm on every input, checked, and write a report",
       "builtin:picasso builtin:arch -a greedy -a astar-r -a sweep -o results",
       make_compare_command},
      {"report", "Merge results files into one report", "shard-1 shard-2 -o merged",
       make_report_command},
      {"track", "Judge results against a baseline, and fail on a regression",
       "results/results.jsonl --baseline baseline.jsonl", make_track_command},
  };
}

}  // namespace flotilla::cli
