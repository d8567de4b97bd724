// The dynamic program that `beam-N` and `sweep` share.
//
// The text is cut into blocks, and cell (b, j) holds the partial layouts in block b with j floats.
// A partial layout runs through its block line by line, with no hashing and no copying. It is
// written down only when it leaves for (b + 1, j), or when a float takes a child to (b, j + 1). So
// every layout crosses each diagonal b + j exactly once, and the cells of a diagonal share nothing:
// they run in parallel, with the same result on any number of threads.
#pragma once

#include <vector>

#include "engine/model/models.hpp"
#include "engine/search/block_run.hpp"
#include "engine/search/search.hpp"
#include "engine/search/workers.hpp"

namespace flotilla::engine {

/// The word at which each block ends.
Buffer<std::int32_t> cut_into_blocks(const Document& document, Budget& budget);

template <class Model>
class Wavefront {
 public:
  Wavefront(const Model& model, Search& search, Workers& workers)
      : model_(model),
        search_(search),
        workers_(workers),
        block_ends_(cut_into_blocks(search.document, search.budget)),
        trail_(search.budget) {
    Cell& first = cells_.emplace_back(0, search.budget);
    first.by_line.add(model, model.empty_layout(), false, 0, {0, 0, Trail::root}, {});
    ++search.stats.pushes;
  }

  [[nodiscard]] bool is_finished() const { return cells_.empty(); }
  [[nodiscard]] std::vector<Cell>& cells() { return cells_; }

  /// Moves to the next diagonal. BlockRun says what a judge is.
  template <class Judge>
  void advance(const Judge& judge) {
    search_.budget.check_work(search_.stats.expands);
    search_.poll();
    workers_.for_each(cells_, [&](Cell& cell) {
      cell.merge_equals(search_.budget);
      extend(cell, judge);
    });
    for (Cell& cell : cells_) collect(cell);
    hand_on(cells_, search_.budget);
    ++diagonal_;
    if (trail_.size() > compact_at_) compact_trail();
  }

 private:
  template <class Judge>
  void extend(Cell& cell, const Judge& judge) {
    const std::size_t block =
        std::min<std::size_t>(diagonal_ - cell.floats, block_ends_.size() - 1);
    BlockRun block_run(model_, judge, cell, trail_, block_ends_[block]);
    std::uint64_t next_poll = 0;
    cell.for_each_live([&](const Record& record) {
      if (cell.expands >= next_poll) {
        next_poll = cell.expands + 4096;
        search_.budget.check_clock();
      }
      block_run.run(record);
    });
  }

  void collect(Cell& cell) {
    search_.stats.pops += cell.arrivals();
    search_.stats.pushes += cell.to_next_block.count() + cell.to_next_float.count();
    search_.stats.expands += std::exchange(cell.expands, 0);
    if (cell.best.merit() < search_.best()) {
      search_.offer(cell.best.merit(), trail_.decisions(cell.best.trail));
    }
  }

  void compact_trail() {
    std::size_t live = 0;
    trail_.compact([&](auto keep) {
      for (Cell& cell : cells_) {
        live += cell.arrivals();
        cell.writer = {};
        cell.for_each_live([&](Record& record) {
          keep(record.direct.trail);
          keep(record.mirrored.trail);
        });
      }
    });
    compact_at_ = std::max(compact_at_, 8 * std::max(live, trail_.size()));
  }

  const Model& model_;
  Search& search_;
  Workers& workers_;
  Buffer<std::int32_t> block_ends_;
  std::vector<Cell> cells_;  // those of the diagonal that hold anything, by float count
  std::int32_t diagonal_ = 0;
  Trail trail_;
  std::size_t compact_at_ = std::size_t{1} << 20;
};

}  // namespace flotilla::engine
