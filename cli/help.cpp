#include "cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/solvers/solvers.hpp"

namespace flotilla::cli {
namespace {

constexpr std::string_view purpose = "optimal float placement in multi-column documents";
constexpr std::string_view about_inputs =
    "An INPUT is a problem file, an HTML or Markdown document, a folder of them, '-' for a problem "
    "on standard input, or a built-in problem such as builtin:picasso.";

struct Entry {
  std::string term;
  std::string meaning;
};

struct Section {
  std::string heading;
  std::vector<Entry> entries;
};

struct CommandPage {
  std::string usage;
  std::vector<Section> sections;
};

std::string example_of(const CommandEntry& entry) {
  return fmt::format("flotilla {} {}", entry.name, entry.example);
}

Section algorithms_section() {
  Section section{"Algorithms"};
  for (const Algorithm& algorithm : verify::solvers()) {
    section.entries.push_back({std::string(algorithm.name), std::string(algorithm.summary)});
  }
  return section;
}

Section statuses_section() {
  return {"Exit status",
          {{"0", "done"},
           {"1", "a check failed, or a counterexample or a regression was found"},
           {"2", "bad input or usage"},
           {"3", "solve or layout reached a limit with no layout"},
           {"70", "an internal error, which is a bug"},
           {"130", "stopped by Ctrl-C; what had finished is kept"}}};
}

CommandPage describe(const CommandEntry& entry) {
  Arguments arguments({"flotilla", entry.name});
  const std::unique_ptr<Command> command = entry.make();
  command->declare(arguments);

  CommandPage page{"flotilla " + entry.name};
  for (const Declaration& declaration : arguments.declarations()) {
    const Option& option = declaration.option;
    std::string term;
    for (const std::string& name : declaration.names()) term += (term.empty() ? "" : ", ") + name;
    if (declaration.is_positional()) {
      if (declaration.kind == Declaration::Kind::values) term += "...";
      page.usage += option.required ? " " + term : " [" + term + "]";
    } else if (!option.value_name.empty()) {
      term += " " + option.value_name;
      if (option.required) page.usage += " " + declaration.names()[0] + " " + option.value_name;
    }
    const std::string heading = declaration.is_positional() ? "Arguments" : declaration.group;
    auto section = std::find_if(page.sections.begin(), page.sections.end(),
                                [&](const Section& other) { return other.heading == heading; });
    if (section == page.sections.end()) section = page.sections.insert(section, {heading});
    section->entries.push_back({term, option.help});
  }
  page.usage += " [OPTION]...";
  return page;
}

/// Continues `line`, which is at most `indent` long, with `text` wrapped at that indent.
std::string wrap(std::string line, std::string_view text, std::size_t indent) {
  constexpr std::size_t width = 100;
  std::string wrapped;
  line.resize(indent, ' ');
  for (const std::string& word : split(std::string(text), ' ')) {
    if (line.size() > indent && line.size() + 1 + word.size() > width) {
      wrapped += std::exchange(line, std::string(indent, ' ')) + '\n';
    }
    line += line.size() > indent ? " " + word : word;
  }
  return wrapped + line + '\n';
}

std::string as_text(const Section& section, std::size_t indent) {
  std::string text = "\n" + section.heading + ":\n";
  for (const Entry& entry : section.entries) {
    std::string line = "  " + entry.term;
    if (line.size() + 2 > indent) text += std::exchange(line, "") + '\n';
    text += wrap(line, entry.meaning, indent);
  }
  return text;
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    escaped += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  }
  return escaped;
}

std::string as_roff(const Section& section) {
  std::string text;
  for (const Entry& entry : section.entries) {
    text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(entry.term), roff(entry.meaning));
  }
  return text;
}

}  // namespace

std::string program_help() {
  std::string text =
      fmt::format("Flotilla: {}\n\nUsage: flotilla COMMAND [ARGUMENT]...\n", purpose);
  text += "       flotilla COMMAND --help\n       flotilla --version\n";
  Section commands{"Commands"};
  std::string examples = "\nExamples:\n";
  for (const CommandEntry& entry : command_table()) {
    commands.entries.push_back({entry.name, entry.summary});
    examples += "  " + example_of(entry) + '\n';
  }
  return text + as_text(commands, 12) + examples + '\n' + wrap("", about_inputs, 0) +
         as_text(algorithms_section(), 18) + as_text(statuses_section(), 7);
}

std::string command_help(const CommandEntry& entry) {
  const CommandPage page = describe(entry);
  std::string text = fmt::format("{}\n\nUsage: {}\n\nExample:\n  {}\n", entry.summary, page.usage,
                                 example_of(entry));
  for (const Section& section : page.sections) text += as_text(section, 32);
  return text;
}

std::string manual_page() {
  std::string text = fmt::format(
      ".TH FLOTILLA 1 \"\" \"flotilla {}\" \"User Commands\"\n.SH NAME\nflotilla \\- {}\n"
      ".SH SYNOPSIS\n.B flotilla\n.I COMMAND\n.RI [ ARGUMENT ]...\n.SH DESCRIPTION\n"
      "Flotilla puts figures as near as possible to the words that refer to them. It typesets "
      "documents, and it compares, verifies and tracks placement algorithms.\n.PP\n{}\n"
      ".SH COMMANDS\n",
      FLOTILLA_VERSION, purpose, roff(about_inputs));
  for (const CommandEntry& entry : command_table()) {
    const CommandPage page = describe(entry);
    text += fmt::format(".SS {}\n{}. For example:\n.IP\n.EX\n{}\n.EE\n", roff(page.usage),
                        roff(entry.summary), roff(example_of(entry)));
    for (const Section& section : page.sections) {
      text += fmt::format(".PP\n{}:\n{}", roff(section.heading), as_roff(section));
    }
  }
  return text + ".SH ALGORITHMS\n" + as_roff(algorithms_section()) + ".SH EXIT STATUS\n" +
         as_roff(statuses_section()) +
         ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off on a terminal too.\n";
}

}  // namespace flotilla::cli
