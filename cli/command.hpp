// What a command is. Each has a file in commands/ and a row in command_table.cpp.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace flotilla::cli {

enum class Exit : std::uint8_t {
  done = 0,
  check_failed = 1,  ///< or a counterexample or a regression was found
  bad_input = 2,
  no_layout = 3,        ///< a limit was reached first
  internal_error = 70,  ///< a bug of ours
};

/// Options that make no sense. Like formats::InputError, it is printed and the exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Command {
 public:
  virtual ~Command() = default;
  /// Binds the command's options to its members.
  virtual void declare(Arguments& arguments) = 0;
  virtual Exit run() = 0;
};

std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_compare_command();
std::unique_ptr<Command> make_fuzz_command();
std::unique_ptr<Command> make_generate_command();
std::unique_ptr<Command> make_import_command();
std::unique_ptr<Command> make_latex_command();
std::unique_ptr<Command> make_layout_command();
std::unique_ptr<Command> make_report_command();
std::unique_ptr<Command> make_solve_command();
std::unique_ptr<Command> make_track_command();

}  // namespace flotilla::cli
