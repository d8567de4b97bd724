// The help and the manual page, both made from the command table so that neither goes stale.
#pragma once

#include <string>

#include "cli/command_table.hpp"

namespace flotilla::cli {

std::string program_help();
std::string command_help(const CommandEntry& entry);
/// In roff.
std::string manual_page();

}  // namespace flotilla::cli
