// Finds the command, runs it, and turns whatever it throws into a message and an exit status.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <flotilla/problem.hpp>
#include <new>

#include "cli/command_table.hpp"
#include "cli/help.hpp"
#include "cli/out_of_memory.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

CommandEntry find_command(const std::string& name) {
  const std::vector<CommandEntry> table = command_table();
  std::vector<std::string_view> known = {"help", "--help", "--version"};
  for (const CommandEntry& entry : table) {
    if (entry.name == name) return entry;
    known.emplace_back(entry.name);
  }
  const std::string suggestion = formats::did_you_mean(name, known);
  throw UsageError(fmt::format("unknown command '{}'{}", formats::printable(name),
                               suggestion.empty() ? "; 'flotilla --help' lists them" : suggestion));
}

Exit show(const std::string& text) {
  formats::write_file("-", text);
  return Exit::done;
}

Exit dispatch(const std::vector<std::string>& words) {
  if (words.size() < 2) {
    fmt::print(stderr, "{}", program_help());
    return Exit::bad_input;
  }
  if (words[1] == "--version" || words[1] == "-V") return show("flotilla " FLOTILLA_VERSION "\n");
  if (words[1] == "help" || asks_for_help(words[1])) {
    if (words.size() == 2) return show(program_help());
    return show(words[2] == "--man" ? manual_page() : command_help(find_command(words[2])));
  }
  const CommandEntry entry = find_command(words[1]);
  if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asks_for_help)) {
    return show(command_help(entry));
  }
  const std::unique_ptr<Command> command = entry.make();
  Arguments arguments(words);
  command->declare(arguments);
  arguments.parse();
  const Exit status = command->run();
  formats::write_file("-", "");  // flushes, so that a full disk is reported
  return status;
}

Exit report(std::string_view message, Exit status) {
  print_error(message);
  return status;
}

Exit run(const std::vector<std::string>& words) {
  try {
    return dispatch(words);
  } catch (const UsageError& error) {
    return report(error.what(), Exit::bad_input);
  } catch (const formats::InputError& error) {
    return report(error.what(), Exit::bad_input);
  } catch (const InvalidProblem& error) {
    return report(error.what(), Exit::bad_input);
  } catch (const std::filesystem::filesystem_error& error) {
    return report(error.path1().string() + ": " + error.code().message(), Exit::bad_input);
  } catch (const std::bad_alloc&) {
    return report("out of memory; a --memory-limit stops a search sooner", Exit::no_layout);
  } catch (const std::exception& error) {
    if (is_out_of_memory()) return report("out of memory", Exit::no_layout);
    return report(std::string("internal error: ") + error.what(), Exit::internal_error);
  }
}

}  // namespace
}  // namespace flotilla::cli

int main(int argc, char** argv) {
  using flotilla::cli::Exit;
  flotilla::cli::exit_cleanly_when_out_of_memory();
  const Exit status = flotilla::cli::run({argv, argv + argc});
  const int signal = flotilla::cli::interrupting_signal();
  const bool cut_short = signal != 0 && (status == Exit::done || status == Exit::no_layout);
  return cut_short ? 128 + signal : static_cast<int>(status);
}
