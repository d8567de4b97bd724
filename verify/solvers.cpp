#include "verify/solvers.hpp"

#include <charconv>
#include <stdexcept>

#include "verify/external/exec_solver.hpp"
#include "verify/oracles/plain.hpp"

namespace flotilla::verify {
namespace {

constexpr std::string_view external_prefix = "exec:";
constexpr std::string_view beam_prefix = "plain-beam-";

constexpr Algorithm astar_row{"plain-astar-r", "A* with r(P), untuned: the baseline", true};
constexpr Algorithm sweep_row{"plain-sweep", "a beam, then pruned dynamic programming, untuned",
                              true};
constexpr Algorithm beam_row{"plain-beam-N", "a beam N wide, untuned"};
constexpr Algorithm external_row{"exec:COMMAND", "someone else's solver, run by the shell"};

/// 0 unless the name is a plain beam's.
std::uint32_t beam_width(std::string_view name) {
  if (!name.starts_with(beam_prefix)) return 0;
  std::uint32_t width = 0;
  const char* end = name.data() + name.size();
  return std::from_chars(name.data() + beam_prefix.size(), end, width).ptr == end ? width : 0;
}

Run dispatch(const Problem& problem, std::string_view name, const Options& options) {
  if (find_algorithm(name)) return {solve(problem, name, options)};
  validate(problem);
  if (name == astar_row.name) return {plain_astar(problem, options)};
  if (name == sweep_row.name) return {plain_sweep(problem, options)};
  if (const std::uint32_t width = beam_width(name)) return {plain_beam(problem, width, options)};
  return run_external(problem, std::string(name.substr(external_prefix.size())), options);
}

}  // namespace

std::vector<Algorithm> solvers() {
  std::vector<Algorithm> rows = algorithms();
  rows.insert(rows.end(), {astar_row, sweep_row, beam_row, external_row});
  return rows;
}

bool is_external(std::string_view name) {
  return name.starts_with(external_prefix) &&
         name.find_first_not_of(" \t", external_prefix.size()) != std::string_view::npos;
}

std::optional<Algorithm> find_solver(std::string_view name) {
  if (name == astar_row.name) return astar_row;
  if (name == sweep_row.name) return sweep_row;
  if (beam_width(name) > 0) return beam_row;
  if (is_external(name)) return external_row;
  return find_algorithm(name);
}

Run run_solver(const Problem& problem, std::string_view name, const Options& options) {
  if (!find_solver(name)) {
    throw std::invalid_argument("unknown algorithm '" + std::string(name) + "'");
  }
  try {
    return dispatch(problem, name, options);
  } catch (const InvalidProblem&) {
    throw;
  } catch (const std::bad_alloc&) {
    return {{.stopped_by = Stop::memory}};
  } catch (const std::exception& error) {
    return {.failure = error.what()};
  }
}

}  // namespace flotilla::verify
