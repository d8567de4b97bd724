#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace flotilla::cli {

struct CommandEntry {
  std::string name;
  std::string summary;
  std::string example;  ///< the arguments after "flotilla NAME"
  std::unique_ptr<Command> (*make)();
};

/// In the order of the help.
std::vector<CommandEntry> command_table();

}  // namespace flotilla::cli
