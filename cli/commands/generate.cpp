#include "cli/command.hpp"
#include "cli/rule_options.hpp"
#include "cli/search_options.hpp"
#include "corpora/generator.hpp"
#include "formats/files.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::cli {
namespace {

class Generate : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.integer({"--words", "N", "How many words (default: 6231, or 346 to a float)"}, words_,
                      0, limits::words);
    arguments.integer({"--floats", "N", "How many floats (default: one to 346 words)"}, floats_, 0,
                      limits::floats);
    arguments.number({"--area-ratio", "RATIO", "The floats' area over the text's (default: 0.13)"},
                     recipe_.area_ratio, 0, 1000);
    arguments.number({"--clustering", "SHARE",
                      "The share of references that closely follow another (default: 0.3)"},
                     recipe_.clustering, 0, 1);
    arguments.value({"--seed", "N", "The same seed gives the same problem (default: 1)"},
                    [this](const std::string& text) { recipe_.seed = parse_seed(text); });
    arguments.integer({"--column-width", "LENGTH", "At 160 units to the em (default: 5280)"},
                      recipe_.column_width, 1, limits::length);
    arguments.integer({"--column-height", "LENGTH", "The same (default: the tallest float's)"},
                      recipe_.column_height, 1, limits::length);
    arguments.text({"--name", "NAME", "The problem's name (default: from its size and seed)"},
                   name_);
    arguments.text({"-o,--output", "FILE", "Where to write it (default: standard output)"},
                   output_);
    declare_parts(arguments, parts_);
    rules_.declare(arguments);
  }

  Exit run() override {
    const corpora::Recipe sized = corpora::recipe_of_size(words_, floats_);
    recipe_.words = sized.words;
    recipe_.floats = sized.floats;
    recipe_.mark_headings = true;
    Problem problem;
    try {
      problem = corpora::generate(recipe_);
    } catch (const std::invalid_argument& error) {
      throw UsageError(std::string("these options make no valid problem: ") + error.what());
    }
    problem.name = name_.value_or(problem.name);
    rules_.apply_to_new(problem, problem.name);
    formats::write_file(output_, formats::problem_to_json(verify::kept_to(parts_, problem)));
    return Exit::done;
  }

 private:
  corpora::Recipe recipe_;
  std::optional<std::int64_t> words_;
  std::optional<std::int64_t> floats_;
  std::optional<std::string> name_;
  std::string output_ = "-";
  verify::ModelParts parts_;
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_generate_command() { return std::make_unique<Generate>(); }

}  // namespace flotilla::cli
