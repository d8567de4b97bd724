// The report's tables. One that the runs give nothing for has no rows.
#pragma once

#include <vector>

#include "bench/report/table.hpp"
#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// The paper's Tables 1 to 5, for our runs.
std::vector<Table> paper_tables(const Grid& grid);

/// How problems that were generated to one row of Table 1 differ.
Table seeds_table(const Grid& grid);

/// Which of the paper's conclusions these runs bear out.
Table conclusions_table(const Grid& grid);

/// A row to an algorithm.
Table algorithms_table(const Grid& grid);

/// Each algorithm's cost and time on each problem.
Table documents_table(const Grid& grid);

/// PAR-2, the mean time and the primal integral, with the virtual best solver's.
Table scores_table(const Grid& grid);

/// Each algorithm against the baseline.
Table ratios_table(const Grid& grid);

/// The same at each level of a factor.
Table levels_table(const Grid& grid);

/// How many of each algorithm's claims are in each state.
Table claims_table(const Grid& grid);

/// The algorithms on each kind of document.
Table kinds_table(const Grid& grid);

/// The measure against length.
Table growth_table(const Grid& grid);

/// Speed-up against threads.
Table threads_table(const Grid& grid);

/// What each column size or set of rules costs, against the first.
Table variants_table(const Grid& grid);

/// A row to each algorithm on each problem.
Table runs_table(const Grid& grid);

}  // namespace flotilla::bench
