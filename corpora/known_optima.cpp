#include "corpora/known_optima.hpp"

#include <sstream>

#include "corpora/builtin.hpp"
#include "formats/files.hpp"
#include "formats/json.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::corpora {
namespace {

KnownOptimum with_answer(Problem problem, const formats::Json& answer) {
  KnownOptimum known{std::move(problem), answer["cost"].integer(),
                     static_cast<std::int32_t>(answer["style_rank"].integer())};
  if (const auto count = answer.find("astar_r_expands")) known.astar_r_expands = count->integer();
  if (const auto count = answer.find("astar_s_expands")) known.astar_s_expands = count->integer();
  return known;
}

}  // namespace

std::vector<KnownOptimum> small_optima() {
  const std::string file = FLOTILLA_PROBLEMS_DIR "/small.jsonl";
  std::istringstream lines(formats::read_file(file));
  std::vector<KnownOptimum> optima;
  for (std::string line; std::getline(lines, line);) {
    const formats::JsonDocument entry(line, file, optima.size() + 1);
    optima.push_back(with_answer(formats::parse_problem(entry.root()["problem"]), entry.root()));
  }
  return optima;
}

KnownOptimum known_optimum(std::string_view name) {
  const std::string file = FLOTILLA_PROBLEMS_DIR "/expected.json";
  const formats::JsonDocument answers(formats::read_file(file), file);
  return with_answer(name == "book" ? formats::read_problem(FLOTILLA_PROBLEMS_DIR "/book.json")
                                    : builtin_problem(name),
                     answers.root()[name]);
}

}  // namespace flotilla::corpora
