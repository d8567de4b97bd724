#include "corpora/builtin.hpp"

#include <array>

#include "corpora/real.hpp"
#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "stand_ins.hpp"

namespace flotilla::corpora {
namespace {

struct StandIn {
  std::string_view name;
  std::string_view json;
};

constexpr std::array<StandIn, 8> stand_ins = {{{"newspaper", embedded::newspaper},
                                               {"diode", embedded::diode},
                                               {"picasso", embedded::picasso},
                                               {"trager", embedded::trager},
                                               {"arch", embedded::arch},
                                               {"yarnivorous", embedded::yarnivorous},
                                               {"adoptasheep", embedded::adoptasheep},
                                               {"njhblog", embedded::njhblog}}};

}  // namespace

std::vector<std::string_view> builtin_names() {
  std::vector<std::string_view> names;
  names.reserve(stand_ins.size());
  for (const StandIn& stand_in : stand_ins) names.push_back(stand_in.name);
  return names;
}

std::vector<std::string> builtin_group(std::string_view name) {
  if (name == "real") return real_names();
  if (name == "latex") return latex_names();
  if (name != "paper") return {std::string(name)};
  const std::vector<std::string_view> names = builtin_names();
  return {names.begin(), names.end()};
}

Problem builtin_problem(std::string_view name) {
  const std::string file = "builtin:" + std::string(name);
  std::string known;
  for (const StandIn& stand_in : stand_ins) {
    if (stand_in.name == name) return formats::parse_problem(stand_in.json, file);
    known.append(known.empty() ? "; there are " : ", ").append(stand_in.name);
  }
  if (std::optional<Problem> problem = real_problem(name)) return std::move(*problem);

  std::vector<std::string> real = real_names();
  for (const std::string& paper : latex_names()) real.push_back(paper);
  std::vector<std::string_view> names = builtin_names();
  names.insert(names.end(), {"paper", "real", "latex"});
  names.insert(names.end(), real.begin(), real.end());
  known += ", and the real documents of docs/corpus.md, such as alice or chess-a4";
  const std::string suggestion = formats::did_you_mean(name, names);
  throw formats::InputError(file, "",
                            "no such built-in problem" + (suggestion.empty() ? known : suggestion));
}

std::vector<Problem> builtin_corpus() {
  std::vector<Problem> corpus;
  corpus.reserve(stand_ins.size());
  for (const StandIn& stand_in : stand_ins) corpus.push_back(builtin_problem(stand_in.name));
  return corpus;
}

}  // namespace flotilla::corpora
