// Builds a problem, solves it within limits, and reads the layout.
#include <flotilla/solve.hpp>
#include <iostream>

int main() {
  using flotilla::Style;
  flotilla::Problem problem;
  problem.column = {.width = 20, .height = 6, .gap = 2};
  problem.min_line_width = 6;
  problem.whitespace = {{.slack = 5, .penalty = 1}};
  problem.paragraphs = {{.height = 2, .space = 1, .widths = {5, 7, 4, 6, 8, 3, 5, 9, 4, 4, 6, 2}}};
  problem.floats = {{.width = 8, .height = 4, .ref = 3, .styles = {Style::left, Style::right}},
                    {.width = 18, .height = 3, .ref = 7, .styles = {Style::column, Style::gap}}};

  const std::stop_source stop;  // any thread may call request_stop() on a copy
  flotilla::Options options{.time_limit = 5, .memory_limit = 256 << 20, .cancel = stop.get_token()};
  options.on_progress = [](const flotilla::Progress& progress) {
    std::cerr << "no layout costs less than " << progress.lower_bound << '\n';
  };
  const flotilla::Solution solution = flotilla::solve(problem, "sweep", options);
  if (solution.status == flotilla::Status::limit) return 1;

  const bool proved = solution.status == flotilla::Status::optimal;
  std::cout << "cost " << solution.layout.cost << (proved ? ", optimal\n" : ", not proved\n");
  for (const flotilla::PlacedLine& line : solution.layout.lines) {
    std::cout << line.words << " words at " << line.box.x << ", " << line.box.y << '\n';
  }
  for (const flotilla::PlacedFloat& figure : solution.layout.floats) {
    std::cout << name_of(figure.style) << " float at " << figure.box.x << ", " << figure.box.y
              << '\n';
  }
}
