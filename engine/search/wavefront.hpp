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
  Wavefront(const Model& model, Search& search, Workers& workers, PagePool& pool)
      : model_(model),
        search_(search),
        workers_(workers),
        pool_(pool),
        block_ends_(cut_into_blocks(search.document, search.budget)),
        trail_(search.budget) {
    Cell& first = cells_.emplace_back(0, search.budget);
    first.arrivals.add(pool, model, model.empty_layout(), false, 0, {0, 0, Trail::root}, {});
    ++search.stats.pushes;
  }

  [[nodiscard]] bool is_finished() const { return cells_.empty(); }
  [[nodiscard]] std::uint64_t diagonals_left() const {
    return block_ends_.size() + search_.document.shapes.floats() + 1 - diagonal_;
  }
  [[nodiscard]] std::vector<Cell>& cells() { return cells_; }

  /// Calls `use(cell)` on each cell once its `live` is filled, perhaps from several threads.
  template <class Use>
  void for_each_merged(Use use) {
    // Largest first, so that the small cells fill the gap at the end.
    std::size_t arrivals = 0;
    by_size_.clear();
    for (Cell& cell : cells_) {
      arrivals += size_of(cell);
      by_size_.push_back(&cell);
    }
    std::ranges::sort(by_size_, std::greater(), [](const Cell* cell) { return size_of(*cell); });
    workers_.for_each(by_size_.size(), arrivals > worth_sharing, [&](std::size_t index) {
      by_size_[index]->merge_equals(search_.budget);
      use(*by_size_[index]);
    });
  }

  /// Moves to the next diagonal. BlockRun says what a judge is.
  template <class Judge>
  void advance(const Judge& judge) {
    search_.budget.check_work(search_.stats.expands);
    search_.poll();
    for (const Cell& cell : cells_) search_.stats.pops += cell.arrivals.count();
    for_each_merged([&](Cell& cell) { extend(cell, judge); });
    for (Cell& cell : cells_) {
      for (Departures& batch : cell.departures) collect(batch);
    }
    hand_on(cells_, search_.budget);
    ++diagonal_;
    if (trail_.size() > compact_at_) compact_trail();
  }

 private:
  // Batches do not depend on the thread count, so neither does the order of what leaves them.
  static constexpr std::size_t batch_size = 512;
  static constexpr std::size_t worth_sharing = 200;

  static std::size_t size_of(const Cell& cell) {
    return cell.is_merged ? cell.live.size() : cell.arrivals.count();
  }

  template <class Judge>
  void extend(Cell& cell, const Judge& judge) {
    const std::size_t block =
        std::min<std::size_t>(diagonal_ - cell.floats, block_ends_.size() - 1);
    const std::size_t batches = (cell.live.size() + batch_size - 1) / batch_size;
    cell.departures.resize(batches);
    workers_.for_each(batches, true, [&](std::size_t batch) {
      Departures& out = cell.departures[batch];
      BlockRun block_run(model_, judge, {cell.floats, block_ends_[block]}, out, trail_, pool_);
      const std::size_t end = std::min(cell.live.size(), (batch + 1) * batch_size);
      for (std::size_t index = batch * batch_size; index < end; ++index) {
        if (out.pacer.is_due(search_.budget)) search_.budget.check_clock();
        block_run.run(*cell.live[index]);
      }
    });
    cell.arrivals.clear(pool_);
  }

  void collect(Departures& batch) {
    search_.stats.pushes += batch.to_next_block.count() + batch.to_next_float.count();
    search_.stats.expands += std::exchange(batch.expands, 0);
    if (batch.best.merit() < search_.best()) {
      search_.offer(batch.best.merit(), trail_.decisions(batch.best.trail));
    }
  }

  void compact_trail() {
    std::size_t live = 0;
    trail_.compact([&](auto keep) {
      for (Cell& cell : cells_) {
        live += cell.arrivals.count();
        cell.departures.clear();
        cell.arrivals.for_each([&](Record& record) {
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
  PagePool& pool_;
  Buffer<std::int32_t> block_ends_;
  std::vector<Cell> cells_;  // those of the diagonal that hold anything, by float count
  std::vector<Cell*> by_size_;
  std::int32_t diagonal_ = 0;
  Trail trail_;
  std::size_t compact_at_ = std::size_t{1} << 20;
};

}  // namespace flotilla::engine
