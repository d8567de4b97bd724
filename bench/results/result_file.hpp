// The results file: one JSON object a line. Every fault is an InputError that names the line.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/results/result.hpp"
#include "formats/json.hpp"

namespace flotilla::bench {

inline constexpr std::string_view results_file_name = "results.jsonl";
inline constexpr int most_repeats = 1000;

/// A number that is not negative, and small enough to be a count.
double amount_of(const formats::Json& value);

/// One line, with its newline.
std::string result_to_json(const Result& result);
std::string results_to_json(const std::vector<Result>& results);

/// Calls `read` for each line of a JSON Lines file that is not blank, with the line's number.
/// Each must be an object of the given format.
void for_each_record(std::string_view bytes, const std::string& file, std::string_view format,
                     const std::function<void(const formats::Json&, std::size_t)>& read);

std::vector<Result> parse_results(std::string_view bytes, const std::string& file);
std::vector<Result> read_results(const std::filesystem::path& file);

/// The results files that a path names: itself, a folder's own, or else those of its subfolders.
std::vector<std::filesystem::path> find_results_files(const std::filesystem::path& path);

}  // namespace flotilla::bench
