// Results from several files as one set, with an account of what is missing or doubled.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bench/results/drawings.hpp"
#include "bench/results/result.hpp"

namespace flotilla::bench {

struct ResultSet {
  std::vector<Result> runs;  ///< no run twice
  std::vector<Plan> plans;
  Drawings drawings;
  /// Sentences that name each run that is missing or doubled.
  std::vector<std::string> gaps;
  /// What else a reader should know.
  std::vector<std::string> notes;
};

enum class Mixing : std::uint8_t {
  refuse,  ///< other builds, limits or versions of a problem are an InputError that names the line
  label,   ///< they are told apart by a number after the algorithm's or the problem's name
};

/// Of a doubled run, the first is kept.
ResultSet merge(std::vector<Result> results, Mixing mixing);

/// Each path is a results file or a folder, as for `find_results_files`.
std::vector<std::filesystem::path> find_all_results(const std::vector<std::string>& paths);

/// Throws InputError if the files hold no run at all.
ResultSet merge_files(const std::vector<std::filesystem::path>& files, Mixing mixing);

}  // namespace flotilla::bench
