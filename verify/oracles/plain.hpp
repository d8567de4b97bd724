// The untuned baselines: standard containers, one thread, and the reference model's steps.
// `problem` must be valid.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>

namespace flotilla::verify {

/// The paper's A* with r(P).
Solution plain_astar(const Problem& problem, const Options& options = {});

/// Extends at most `width` partial layouts in each slice of the canvas one line high.
Solution plain_beam(const Problem& problem, std::uint64_t width, const Options& options = {});

/// A beam of 512, then the dynamic program, pruned by r(P) against the beam's cost.
Solution plain_sweep(const Problem& problem, const Options& options = {});

}  // namespace flotilla::verify
