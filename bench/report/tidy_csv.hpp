// Every run as a row of plain values, for R, pandas or a spreadsheet.
#pragma once

#include <string>
#include <string_view>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

inline constexpr std::string_view tidy_file_name = "tidy.csv";

/// A row to a repeat, and a column to each factor and each field of `stats`. What a run lacks is
/// empty.
std::string to_tidy_csv(const Grid& grid);

}  // namespace flotilla::bench
