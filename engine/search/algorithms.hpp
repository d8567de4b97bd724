// The entry point of each algorithm. solve.cpp has the table that names them.
#pragma once

#include "engine/run/search.hpp"

namespace flotilla::engine {

void greedy(Search& search);
void dp(Search& search);
void dp_leech(Search& search);
void dp_oracle(Search& search);
void astar_s(Search& search);
void astar_r(Search& search);
void astar_r_oracle(Search& search);
void window_r(Search& search);
void window_s(Search& search);
void beam(Search& search);
void sweep(Search& search);
void sweep_random_cuts(Search& search);
void sweep_oracle(Search& search);

}  // namespace flotilla::engine
