#include "typeset/import.hpp"

#include "cli/command.hpp"
#include "cli/document_options.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/rule_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::cli {
namespace {

/// The first of the options declared so far that the command line gives, but for the output.
std::string first_reading_option(const Arguments& arguments) {
  for (const Declaration& declared : arguments.declarations()) {
    if (declared.is_positional() || declared.has_key("output")) continue;
    for (const std::string& name : declared.names()) {
      for (const std::string& word : arguments.words()) {
        if (word == name || word.starts_with(name + "=")) return name;
      }
    }
  }
  return {};
}

class Import : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_document(arguments, document_, options_.setup.font, options_.source);
    arguments.text({"-o,--output", "FILE", "Write the problem there (default: standard output)"},
                   output_);
    Column& column = options_.setup.column;
    arguments.integer({"--column-width", "N", "In 160ths of an em (default: 5280, or 33 em)"},
                      column.width, 960, 1 << 20);
    arguments.integer({"--column-height", "N", "Likewise (default: that of the tallest figure)"},
                      column.height, 1000, 1 << 22);
    arguments.integer({"--column-gap", "N", "Likewise (default: 240)"}, column.gap, 0, 1 << 20);
    arguments.flag("--placement", "Add the rules by which 'layout' keeps figures in their sections",
                   options_.setup.placement);
    reading_option_ = first_reading_option(arguments);
    rules_.declare(arguments);
  }

  Exit run() override {
    const Problem problem = is_builtin(document_) ? builtin() : imported();
    formats::write_file(output_, formats::problem_to_json(problem));
    return Exit::done;
  }

 private:
  Problem builtin() const {
    if (!reading_option_.empty()) {
      throw UsageError(reading_option_ + ": " + document_ +
                       " is measured already, so only the options for rules apply");
    }
    return load_input(document_, rules_);
  }

  Problem imported() {
    const Outputs outputs({{"--output", output_}});
    outputs.keep_apart_from(document_, "the document itself");
    options_.source.note_file = outputs.guard_of_parts();
    typeset::Imported imported = typeset::import_document(document_, options_);
    for (const std::string& warning : imported.warnings) print_warning(warning);
    rules_.apply_to_new(imported.problem, formats::display_name(document_));
    return std::move(imported.problem);
  }

  std::string document_;
  std::string reading_option_;
  std::string output_ = "-";
  typeset::ImportOptions options_{.mark_headings = true};
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_import_command() { return std::make_unique<Import>(); }

}  // namespace flotilla::cli
