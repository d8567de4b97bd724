// files PROBLEM LAYOUT: solves a problem file, checks the layout, and writes it.
#include <flotilla/files.hpp>
#include <iostream>

int main(int count, char** words) try {
  if (count != 3) throw std::runtime_error("usage: files PROBLEM LAYOUT");
  const flotilla::Problem problem = flotilla::load_problem(words[1]);
  const flotilla::Solution solution = flotilla::solve(problem);
  const flotilla::LayoutVerdict verdict = flotilla::check_layout(problem, solution.layout);
  if (!verdict.ok()) throw std::runtime_error(verdict.message);
  for (const auto& [kind, paid] : verdict.costs) std::cout << kind << ' ' << paid << '\n';
  flotilla::save_layout(words[2], {"sweep", solution});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
