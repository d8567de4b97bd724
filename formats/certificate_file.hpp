// The certificate file of docs/formats.md.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::formats {

/// A claim about a problem, and hints that make a proof of it short.
struct Certificate {
  std::string problem_digest;
  Cost lower_bound = 0;  ///< no layout costs less
  /// Given for an optimum: no layout of that cost has a lower rank.
  std::optional<std::int32_t> style_rank;
  std::vector<Cut> cuts;
  /// How many the search made. Some proofs are long with none, so only this shows that any are
  /// lost.
  std::int64_t cuts_made = 0;
  bool operator==(const Certificate&) const = default;
};

/// What a run of any algorithm claims, whether or not a limit stopped it.
Certificate certificate_of(const Problem& problem, const Solution& solution);

/// Checks the file's form and throws InputError; whether it proves anything is for the checker.
Certificate parse_certificate(std::string_view bytes, const std::string& file);

/// "-" is standard input.
Certificate read_certificate(const std::filesystem::path& path);

std::string certificate_to_json(const Certificate& certificate);

}  // namespace flotilla::formats
