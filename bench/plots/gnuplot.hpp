// Plots as files for a paper, drawn by gnuplot.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "bench/plots/plot.hpp"
#include "bench/results/output_folder.hpp"

namespace flotilla::bench {

bool has_gnuplot();

/// Each format is "svg" or "pdf". The script that draws them all is saved too, with the data in it,
/// for those who want another style. Throws InputError if gnuplot fails.
void write_plots(const std::vector<Plot>& plots, const std::set<std::string>& formats,
                 double inches_wide, const OutputFolder& folder);

}  // namespace flotilla::bench
