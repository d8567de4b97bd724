#include "bench/report/paper_figures.hpp"

#include <algorithm>

#include "bench/run/problem_facts.hpp"

namespace flotilla::bench {
namespace {

constexpr std::array<PaperFigures, 8> printed{{
    {"newspaper",
     {"9", "5,634", "0.069"},
     {"1.50", "0.38", "0.46", "0.12"},
     {"48,512", "42,105", "36,824"},
     {"12,863", "9,437", "8,574"},
     {"2.80", "1", "1", "1", "1", "1"},
     {"0.02", "0.02", "0.06", "0.10", "0.11", "0.12"}},
    {"diode",
     {"11", "5,902", "0.13"},
     {"3.22", "1.13", "1.43", "0.42"},
     {"127,121", "105,196", "100,417"},
     {"40,617", "26,448", "25,569"},
     {"1.99", "1.01", "1.01", "1", "1", "1"},
     {"0.02", "0.04", "0.11", "0.20", "0.31", "0.42"}},
    {"picasso",
     {"18", "6,231", "0.13"},
     {"21.79", "4.36", "5.81", "1.61"},
     {"467,461", "407,032", "354,105"},
     {"136,014", "112,676", "97,479"},
     {"2.13", "1.13", "1", "1", "1", "1"},
     {"0.02", "0.05", "0.16", "0.27", "0.52", "1.61"}},
    {"trager",
     {"16", "13,691", "0.15"},
     {"31.95", "10.00", "13.23", "6.45"},
     {"896,423", "835,042", "808,789"},
     {"466,845", "400,954", "387,415"},
     {"1.43", "1.42", "1", "1", "1", "1"},
     {"0.08", "0.46", "0.75", "1.37", "2.31", "6.45"}},
    {"arch",
     {"29", "1,927", "0.39"},
     {"43.51", "12.10", "15.37", "6.46"},
     {"1,173,729", "1,099,254", "927,944"},
     {"415,178", "368,308", "309,481"},
     {"1.85", "1.47", "1.47", "1.07", "1.07", "1"},
     {"0.02", "0.02", "0.06", "0.06", "0.14", "6.46"}},
    {"yarnivorous",
     {"36", "5,984", "0.36"},
     {"186.42", "73.68", "99.71", "63.26"},
     {"5,472,243", "5,271,843", "4,874,998"},
     {"3,138,703", "2,967,382", "2,735,760"},
     {"1.71", "1.16", "1", "1", "1", "1"},
     {"0.03", "0.15", "0.31", "0.97", "2.51", "63.26"}},
    {"adoptasheep",
     {"46", "12,163", "0.42"},
     {"", "", "", "161.88"},
     {},
     {"7,976,858", "7,617,804", "7,043,404"},
     {"1.29", "1.04", "1", "1", "1", "1"},
     {"0.05", "0.36", "1.24", "3.64", "7.44", "161.88"}},
    {"njhblog",
     {"20", "5,032", "1.83"},
     {},
     {},
     {},
     {"≥ 1.39", "≥ 1.09", "≥ 1.03", "≥ 1.00", "≥ 1.00", "1"},
     {"0.06", "15.28", "154.52", "304.13", "556.25", "> 720"}},
}};

const PaperFigures* figures_of(const std::string& document) {
  const auto* found = std::ranges::find(printed, document, &PaperFigures::document);
  return found == printed.end() ? nullptr : found;
}

}  // namespace

const PaperFigures* paper_figures(const ProblemFacts& problem) {
  return figures_of(stand_in_name(problem.digest));
}

const PaperFigures* paper_row(const ProblemFacts& problem) {
  return problem.stands_for.empty() ? paper_figures(problem) : figures_of(problem.stands_for);
}

std::optional<double> number_in(std::string_view figure) {
  if (figure.find_first_of("0123456789") != 0) return std::nullopt;
  std::string digits(figure);
  std::erase(digits, ',');
  return std::stod(digits);
}

double most_paper_expansions() {
  double most = 0;
  for (const PaperFigures& row : printed)
    most = std::max(most, number_in(row.astar_r[2]).value_or(0));
  return most;
}

std::optional<double> CountsTable::expansions_for(const ProblemFacts& problem) const {
  const PaperFigures* paper = paper_row(problem);
  return paper != nullptr ? number_in((paper->*counts)[2]) : std::nullopt;
}

std::optional<bool> CountsTable::agrees_with(const Row& row) const {
  const Cell* cell = row.find(algorithm);
  const std::optional<double> theirs = expansions_for(row.problem);
  if (cell == nullptr || !theirs) return std::nullopt;
  const double ratio = static_cast<double>(cell->run->stats.expands) / *theirs;
  if (ratio > agreeing_factor) return false;
  return cell->run->finished() ? std::optional(ratio >= 1 / agreeing_factor) : std::nullopt;
}

}  // namespace flotilla::bench
