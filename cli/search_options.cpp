#include "cli/search_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/run/machine.hpp"
#include "bench/text/units.hpp"
#include "cli/command.hpp"
#include "formats/text.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::cli {
namespace {

template <class Number>
std::string limit_help(std::string_view what, Number preset, std::string_view unit = "") {
  if (preset == 0) return fmt::format("{} for one run (default: no limit)", what);
  return fmt::format("{} for one run; 0 for no limit (default: {}{})", what, preset, unit);
}

void declare_limits(Arguments& arguments, Options& options, const std::string& memory_help) {
  arguments.number({"--time-limit", "SECONDS", limit_help("Wall time", options.time_limit)},
                   options.time_limit, 0, 1e9);
  arguments.value({"--memory-limit", "SIZE", memory_help},
                  [&options](const std::string& text) { options.memory_limit = parse_size(text); });
  arguments.integer({"--work-limit", "N", limit_help("Expansions", options.work_limit)},
                    options.work_limit, 0, INT64_MAX);
}

void require_free_name(const std::string& name) {
  const std::string own = verify::short_name(name);
  if (own == name) return;
  if (verify::find_solver(own)) {
    throw UsageError(fmt::format("'{}' is one of our algorithms; give yours another name", own));
  }
  // Reports put these marks after a name, and `track` puts a stroke before it.
  if (own.find_first_of("#@/=") != std::string::npos || formats::printable(own) != own) {
    refuse(own, "a solver's name in plain text, without #, @, / or =");
  }
}

}  // namespace

void declare_limits(Arguments& arguments, Options& options) {
  declare_limits(arguments, options,
                 limit_help("Memory, such as 512M or 2G,", options.memory_limit >> 20, "M"));
}

void declare_whole_machine(Arguments& arguments, Options& options) {
  options.threads = bench::available_cores();
  options.memory_limit = bench::memory_for_one_search(bench::available_memory());
  arguments.value({"--threads", "N", "Threads for one run of sweep (default: all cores)"},
                  [&options](const std::string& text) { options.threads = parse_threads(text); });
  declare_limits(arguments, options,
                 "Memory, such as 512M or 2G; 0 for no limit (default: three quarters of what the "
                 "machine or container can spare)");
}

void declare_cpu_limit(Arguments& arguments, double& seconds) {
  arguments.number(
      {"--cpu-limit", "SECONDS", limit_help("CPU time, over all threads and processes,", seconds)},
      seconds, 0, 1e9);
}

int parse_threads(const std::string& text) {
  const auto threads = static_cast<int>(parse_integer(text, 0, 1024));
  return threads > 0 ? threads : bench::available_cores();
}

void declare_parts(Arguments& arguments, verify::ModelParts& parts) {
  std::vector<std::string> names;
  names.reserve(verify::model_parts.size());
  for (const verify::ModelPart& part : verify::model_parts) names.emplace_back(part.name);
  const std::string list = bench::join(names, ", ");
  arguments.comma_list({"--only", "PARTS", "Keep to these parts of the model: " + list},
                       [&parts, list](const std::string& name) {
                         const auto* part =
                             std::ranges::find(verify::model_parts, name, &verify::ModelPart::name);
                         if (part == verify::model_parts.end()) refuse(name, "some of " + list);
                         parts.push_back(*part);
                         const auto has = [&](std::string_view one) {
                           return std::ranges::count(parts, one, &verify::ModelPart::name) > 0;
                         };
                         if (has("column-floats") && has("side-floats")) {
                           throw UsageError("no float is in both column-floats and side-floats");
                         }
                       });
}

void require_algorithms(const std::vector<std::string>& names) {
  std::map<std::string, std::string> by_short_name;
  for (const std::string& name : names) {
    require_algorithm(name);
    const auto& [own, first] = *by_short_name.emplace(verify::short_name(name), name).first;
    if (first != name) throw UsageError(fmt::format("two solvers are named '{}'", own));
  }
}

void require_algorithm(const std::string& name) {
  if (verify::find_solver(name)) return require_free_name(name);
  if (name.find_first_of(" /.") != std::string::npos && name.find("exec:") == std::string::npos) {
    throw UsageError(fmt::format("unknown algorithm '{0}'; to run a command, write 'exec:{0}'",
                                 formats::printable(name)));
  }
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
