// Options that every command which runs an algorithm shares.
#pragma once

#include <flotilla/solve.hpp>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "verify/cases/model_part.hpp"

namespace flotilla::cli {

/// --time-limit, --memory-limit and --work-limit. The help gives what `options` holds as defaults.
void declare_limits(Arguments& arguments, Options& options);

/// The same and --threads, for a command that makes one run and may give it the whole machine:
/// its cores and most of its memory, as far as this process's control groups allow.
void declare_whole_machine(Arguments& arguments, Options& options);

/// --cpu-limit.
void declare_cpu_limit(Arguments& arguments, double& seconds);

/// A count of threads, in which 0 stands for all the cores that this process may use.
int parse_threads(const std::string& text);

/// --only.
void declare_parts(Arguments& arguments, verify::ModelParts& parts);

/// Throws UsageError, with a suggestion, unless `name` is an algorithm's.
void require_algorithm(const std::string& name);
/// The same for each, and no two commands may share a name.
void require_algorithms(const std::vector<std::string>& names);

}  // namespace flotilla::cli
