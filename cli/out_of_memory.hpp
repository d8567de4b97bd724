// The C libraries under the typesetter abort or crash when they get no memory. That is a limit
// reached, and no bug, so it gets that exit status.
#pragma once

namespace flotilla::cli {

/// Whether an allocation has just failed, or a small one would.
bool is_out_of_memory();

/// From now on, a crash while that is so ends the program with a message and status 3.
void exit_cleanly_when_out_of_memory();

}  // namespace flotilla::cli
