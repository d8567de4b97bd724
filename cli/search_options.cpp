#include "cli/search_options.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"
#include "formats/text.hpp"
#include "verify/solvers.hpp"

namespace flotilla::cli {
namespace {

template <class Number>
std::string limit_help(std::string_view what, Number preset, std::string_view unit = "") {
  if (preset == 0) return fmt::format("{} for one run (default: no limit)", what);
  return fmt::format("{} for one run; 0 for no limit (default: {}{})", what, preset, unit);
}

}  // namespace

void declare_limits(Arguments& arguments, Options& options) {
  arguments.number({"--time-limit", "SECONDS", limit_help("Wall time", options.time_limit)},
                   options.time_limit, 0, 1e9);
  arguments.value({"--memory-limit", "SIZE",
                   limit_help("Memory, such as 512M or 2G,", options.memory_limit >> 20, "M")},
                  [&options](const std::string& text) { options.memory_limit = parse_size(text); });
  arguments.integer({"--work-limit", "N", limit_help("Expansions", options.work_limit)},
                    options.work_limit, 0, INT64_MAX);
}

void declare_threads(Arguments& arguments, Options& options) {
  const std::string preset = options.threads == 0 ? "all cores" : std::to_string(options.threads);
  arguments.integer({"--threads", "N", "Threads for one run of sweep (default: " + preset + ")"},
                    options.threads, 0, 1024);
}

void require_algorithm(const std::string& name) {
  if (verify::find_solver(name)) return;
  // A family is suggested with the number that was typed: "beem-64" gets "beam-64".
  const std::string digits = name.substr(name.find_last_not_of("0123456789") + 1);
  std::vector<std::string> names;
  std::string list;
  for (const Algorithm& algorithm : verify::solvers()) {
    std::string known(algorithm.name);
    list += (list.empty() ? "; there are " : ", ") + known;
    if (known.ends_with("-N") && !digits.empty()) {
      std::string numbered = known.substr(0, known.size() - 1) + digits;
      if (verify::find_solver(numbered)) known = std::move(numbered);
    }
    names.push_back(std::move(known));
  }
  std::string hint = formats::did_you_mean(name, {names.begin(), names.end()});
  if (hint.ends_with("-N'?")) hint += " N is a number from 1 up";
  throw UsageError(fmt::format("unknown algorithm '{}'{}", formats::printable(name),
                               hint.empty() ? list : hint));
}

}  // namespace flotilla::cli
