// What `flotilla report` leaves in its folder besides the report: the merged results.
#pragma once

#include <filesystem>
#include <optional>

#include "bench/results/merge.hpp"
#include "bench/results/output_folder.hpp"

namespace flotilla::bench {

/// Writes the results and drawings files. If the folder held a run that the set lacks, what it held
/// is first set aside, and this returns where.
std::optional<std::filesystem::path> save_merged(const ResultSet& set, const OutputFolder& folder);

}  // namespace flotilla::bench
