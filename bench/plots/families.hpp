// Each family of algorithms as one curve of cost against time, or against the study's measure.
#pragma once

#include "bench/plots/plot.hpp"

namespace flotilla::bench {

/// It has a panel for each level, and no curves unless some family has two members. A panel is of
/// the documents that every member laid out, so that giving up flatters none. An algorithm with no
/// family is a point, if it laid those out too. The bars are 95% intervals.
Plot families_plot(const Grid& grid);

}  // namespace flotilla::bench
