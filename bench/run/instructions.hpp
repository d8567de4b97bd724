// Instruction counts from valgrind: a measure of speed that no other process can disturb.
#pragma once

#include <cstdint>
#include <filesystem>
#include <stop_token>

#include "bench/results/result.hpp"
#include "bench/run/experiment.hpp"

namespace flotilla::bench {

bool has_valgrind();

/// Whether the run's count would be the same every time, and its own alone.
bool is_countable(const Result& result);

/// Runs the task once more, in `program` under callgrind, and counts only the search.
/// Throws InputError if that fails, and returns 0 if it is cancelled.
std::uint64_t count_instructions(const Task& task, const std::filesystem::path& program,
                                 const std::stop_token& cancel);

}  // namespace flotilla::bench
