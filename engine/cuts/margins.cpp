#include "engine/cuts/margins.hpp"

#include <algorithm>

#include "engine/cuts/ghost.hpp"

namespace flotilla::engine {

// A ghost may choose where its columns break, which a real layout can do only at a price. That is
// worth a share of the dearest page ahead. With pages, layouts seldom fall into step again, so it
// is worth more, and from further away.
Margins::Margins(const Document& document, const Rows& rows, const RelaxedBound& relaxed,
                 const Trace& incumbent, Budget& budget)
    : document_(document),
      rows_(rows),
      relaxed_(relaxed),
      incumbent_(incumbent),
      budget_(budget),
      gain_by_landing_(budget, rows.count() + 2, 0) {
  const std::int32_t page_columns = document.problem.rules.page_columns;
  const bool has_pages = page_columns > 1;
  constexpr Cost most_margin_lines = 130;
  const Cost spare_lines = has_pages ? 50 : 22;
  const Cost fades_over_rows = has_pages ? 3000 : 300;
  const Cost tenths = has_pages ? 8 : 3;
  spare_ = spare_lines * rows.usual_line();
  most_gain_ = most_margin_lines * rows.usual_line() - spare_;
  for (std::int32_t row = rows.count(); row >= 0; --row) {
    const std::int32_t end = rows.reach(row, std::max(2, page_columns)) + 1;
    const Cost later = gain_by_landing_[row + 1];
    gain_by_landing_[row] = std::max((incumbent[end].paid - incumbent[row].paid) * tenths / 10,
                                     later - later / fades_over_rows - 1);
  }
}

CutEstimates Margins::at(std::span<const std::int32_t> rows, Workers& workers) const {
  // The parts do not depend on the thread count, so neither does which rows are passed over.
  constexpr std::size_t part_size = 48;
  CutEstimates estimates(rows.size());
  workers.for_each((rows.size() + part_size - 1) / part_size, true, [&](std::size_t part) {
    std::int32_t next_hope = 0;
    const std::size_t end = std::min(rows.size(), (part + 1) * part_size);
    for (std::size_t index = part * part_size; index < end; ++index) {
      budget_.check_clock();
      estimates[index] = at(rows[index], next_hope);
    }
  });
  return estimates;
}

std::optional<CutEstimate> Margins::at(std::int32_t row, std::int32_t& next_hope) const {
  if (row < next_hope) return std::nullopt;
  const Cost gain = std::max(gain_by_landing_[row], gain_by_early_floats(row));
  if (gain > most_gain_) return std::nullopt;
  CutEstimate estimate = gain_by_drifting(row);
  if (estimate.margin > most_gain_) {
    // Long drifts are dear to follow, and the ghosts of the next rows could take the same way.
    next_hope = row + estimate.ghost_rows / 2;
    return std::nullopt;
  }
  estimate.margin = std::max(estimate.margin, gain) + spare_;
  return estimate;
}

/// A ghost may start with a crowd of floats behind it, and pay only their distance to the
/// references. The incumbent has to find room for them.
Cost Margins::gain_by_early_floats(std::int32_t start) const {
  constexpr std::int32_t most_early = 64;
  const std::int32_t cut = rows_.marker(start);
  const std::int32_t first = document_.text[cut].refs;
  const Surcharge let_off(document_, rows_, cut);
  Cost gain = 0;
  Cost distances = 0;
  const std::int32_t end = std::min(first + most_early, document_.ranges.most_floats(cut));
  for (std::int32_t index = first; index < end; ++index) {
    const std::int32_t referred = rows_.row_of(document_.problem.floats[index].ref);
    distances += rows_.length(start, std::max(start, referred - 1));
    const auto* level = std::ranges::upper_bound(incumbent_.begin() + referred + 1,
                                                 incumbent_.end() - 1, index, {}, &Passing::floats);
    gain = std::max(gain, level->paid - incumbent_[start].paid - distances + let_off.on(index + 1));
  }
  return gain;
}

/// Until it lands, a ghost pays relaxed costs alone.
CutEstimate Margins::gain_by_drifting(std::int32_t start) const {
  constexpr std::int32_t longest_drift = 500;
  const auto outlook = [&](std::int32_t row) {
    return incumbent_[row].paid + relaxed_.from(row, incumbent_[row].floats);
  };
  const std::int32_t end = std::min(rows_.count(), start + longest_drift);
  Ghost ghost(document_, rows_, {rows_.marker(start), rows_.marker(end)}, relaxed_,
              incumbent_[start].paid, outlook(end) + 1);
  CutEstimate estimate{0, 1};
  while (ghost.is_adrift() && estimate.margin <= most_gain_) {
    const std::int32_t row = ghost.row();
    for (const Landing& landing : ghost.pass_row()) {
      const Cost gain = outlook(row + 1) - landing.cost - relaxed_.from(row, landing.floats);
      estimate.margin = std::max(estimate.margin, gain);
      if (gain >= 0) estimate.ghost_rows = row + 1 - start;
    }
  }
  if (estimate.ghost_rows == longest_drift) {
    estimate.margin = incumbent_.back().paid - incumbent_[start].paid;
  }
  return estimate;
}

}  // namespace flotilla::engine
