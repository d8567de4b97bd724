// The program and the machine that make a result.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "bench/results/result.hpp"

namespace flotilla::bench {

const Build& this_build();

/// The host's name, its processor and its memory.
const std::string& this_machine();

/// The cores that this process may use: by its affinity, its control groups and Slurm.
int available_cores();

/// The whole cores that the CPU quotas of its control groups come to, and 1 at least.
int cores_in_quota(const std::filesystem::path& root = "/");

/// What the kernel can spare, within the limits of this process's control groups.
/// The kernel's files are looked for under `root`.
std::uint64_t available_memory(const std::filesystem::path& root = "/");

/// A memory limit that leaves room for the problem, the layout and the rest of the program.
std::uint64_t memory_for_one_search(std::uint64_t available_bytes);

/// How long the calling thread has been ready to run with no core free; 0 if the kernel won't say.
double seconds_waiting_for_a_core();

}  // namespace flotilla::bench
