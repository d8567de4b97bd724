// The user's terminal: messages, colour and Ctrl-C.
#pragma once

#include <cstdio>
#include <stop_token>
#include <string_view>

namespace flotilla::cli {

/// Whether progress may be drawn on the stream.
bool is_terminal(std::FILE* stream);
/// The same for colour, which NO_COLOR also turns off.
bool takes_colour(std::FILE* stream);

/// One line on standard error, after "flotilla: error: " or "flotilla: warning: ".
void print_error(std::string_view message);
void print_warning(std::string_view message);

/// From the first call on, Ctrl-C and SIGTERM stop this token and not the program, so that it can
/// keep what has finished. A second Ctrl-C ends the program at once.
std::stop_token interrupt_token();

/// The signal that stopped the token, or 0. `main` then exits with 128 plus that.
int interrupting_signal();

}  // namespace flotilla::cli
