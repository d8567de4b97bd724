#include "corpora/builtin.hpp"

#include <array>

#include "corpora/input_error.hpp"
#include "corpora/problem_file.hpp"
#include "corpora/text.hpp"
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

Problem builtin_problem(std::string_view name) {
  const std::string file = "builtin:" + std::string(name);
  std::string known;
  for (const StandIn& stand_in : stand_ins) {
    if (stand_in.name == name) return parse_problem(stand_in.json, file);
    known.append(known.empty() ? "; there are " : ", ").append(stand_in.name);
  }
  const std::string suggestion = did_you_mean(name, builtin_names());
  throw InputError(file, "",
                   "no such built-in problem" + (suggestion.empty() ? known : suggestion));
}

std::vector<Problem> builtin_corpus() {
  std::vector<Problem> corpus;
  corpus.reserve(stand_ins.size());
  for (const StandIn& stand_in : stand_ins) corpus.push_back(builtin_problem(stand_in.name));
  return corpus;
}

}  // namespace flotilla::corpora
