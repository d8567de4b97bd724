// Options that every command which runs an algorithm shares.
#pragma once

#include <flotilla/solve.hpp>
#include <string>

#include "cli/arguments.hpp"

namespace flotilla::cli {

/// --time-limit, --memory-limit and --work-limit. The help gives what `options` holds as defaults.
void declare_limits(Arguments& arguments, Options& options);

/// --threads.
void declare_threads(Arguments& arguments, Options& options);

/// Throws UsageError, with a suggestion, unless `name` is an algorithm's.
void require_algorithm(const std::string& name);

}  // namespace flotilla::cli
