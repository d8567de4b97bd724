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

/// The cores that this process may use.
int available_cores();

/// What the kernel can spare, within the limits of this process's control groups.
/// The kernel's files are looked for under `root`.
std::uint64_t available_memory(const std::filesystem::path& root = "/");

/// How long the calling thread has been ready to run with no core free; 0 if the kernel won't say.
double seconds_waiting_for_a_core();

}  // namespace flotilla::bench
