// The dynamic program that `beam-N` and `sweep` share.
//
// The text is cut into blocks, and cell (b, j) holds the partial layouts in block b with j floats.
// A partial layout runs through its block line by line, with no hashing and no copying. It is
// written down only when it leaves for (b + 1, j), or when a float takes a child to (b, j + 1). So
// every layout crosses each diagonal b + j exactly once, and the cells of a diagonal share nothing:
// they run in parallel, with the same result on any number of threads.
#pragma once

#include <map>
#include <vector>

#include "engine/bounds/stretch.hpp"
#include "engine/model/models.hpp"
#include "engine/run/search.hpp"
#include "engine/wavefront/block_run.hpp"

namespace flotilla::engine {

/// Whether partial layouts that differ only in their height take their steps together. A beam
/// judges each by its height, so it has no use for that.
enum class Bundling : std::uint8_t { off, on };

/// The word at which each block ends.
Buffer<std::int32_t> cut_into_blocks(const Document& document, Stretch stretch, Bundling bundling,
                                     Budget& budget);

template <class Model>
class Wavefront {
 public:
  Wavefront(const Model& model, Stretch stretch, Bundling bundling, Resources& resources)
      : model_(model),
        resources_(resources),
        budget_(resources.budget),
        workers_(resources.workers),
        block_ends_(cut_into_blocks(model.document(), stretch, bundling, budget_)),
        makes_bundles_(bundling == Bundling::on && model.allows_bundles()),
        cut_(stretch.to < model.document().text.size() ? stretch.to : limits::words + 1),
        last_diagonal_(static_cast<std::int32_t>(block_ends_.size()) +
                       model.document().text[stretch.to].refs),
        trail_(budget_),
        // One thread compacts while the rest wait, and most segments end before the higher mark.
        compact_at_(std::size_t{1} << (bundling == Bundling::on && budget_.is_roomy() ? 20 : 18)) {}
  /// Over the whole document, from the empty layout.
  Wavefront(const Model& model, Bundling bundling, Resources& resources)
      : Wavefront(model, {0, model.document().text.size()}, bundling, resources) {
    admit(model.empty_layout(), Trail::root);
    bring_in_admitted();
  }
  Wavefront(const Wavefront&) = delete;
  ~Wavefront() {
    past_the_cut_.clear(resources_.pool());
    members_.clear(resources_.pool());
    for (Cell& cell : cells_) cell.arrivals.clear(resources_.pool());
  }

  /// Adds a partial layout to start from. All must be added before the first diagonal is run.
  void admit(const typename Model::State& state, Trail::Index trail) {
    const Document& document = model_.document();
    const auto block = std::ranges::upper_bound(block_ends_, state.word) - block_ends_.begin();
    const bool flip = document.shapes.is_symmetric(state.floats) &&
                      leans_right(state.frontier, document.canvas.width());
    admitted_[{static_cast<std::int32_t>(block) + state.floats, state.floats}].add(
        resources_.pool(), model_, state, flip, state.cost,
        Histories{{state.cost, state.rank, trail}, {}});
    ++stats_.pushes;
  }

  [[nodiscard]] bool is_finished() const { return cells_.empty() && admitted_.empty(); }
  /// A forecast. Diagonals thin out towards the end, as less and less is left to spend.
  [[nodiscard]] std::uint64_t effort_left() const {
    return usual_diagonal_ * std::max(1, last_diagonal_ + 1 - diagonal_) / 2;
  }
  [[nodiscard]] std::vector<Cell>& cells() { return cells_; }
  [[nodiscard]] Trail& trail() { return trail_; }
  /// The layouts that have reached the end of the stretch, unless that is the end of the text.
  [[nodiscard]] Records& past_the_cut() { return past_the_cut_; }
  /// The best complete layout so far.
  [[nodiscard]] const History& best() const { return best_; }
  /// The counts since this was last called.
  [[nodiscard]] Counts take_stats() { return std::exchange(stats_, {}); }

  /// Calls `use(cell)` on each cell once it has its groups, perhaps from several threads.
  template <class Use>
  void for_each_grouped(Use use) {
    // Largest first, so that the small cells fill the gap at the end.
    std::size_t arrivals = 0;
    by_size_.clear();
    for (Cell& cell : cells_) {
      arrivals += size_of(cell);
      by_size_.push_back(&cell);
    }
    std::ranges::sort(by_size_, std::greater(), [](const Cell* cell) { return size_of(*cell); });
    workers_.for_each(by_size_.size(), arrivals > worth_sharing, [&](std::size_t index) {
      Cell& cell = *by_size_[index];
      if (!std::exchange(cell.is_grouped, true)) {
        ClosedSet& seen = resources_.scratch().seen;
        makes_bundles_
            ? cell.groups.of_shifts(cell.arrivals, model_.document().canvas.height(), seen)
            : cell.groups.of_equals(cell.arrivals, seen);
      }
      use(cell);
    });
  }

  /// Moves to the next diagonal. BlockRun says what a judge is.
  template <class Judge>
  void advance(const Judge& judge) {
    bring_in_admitted();
    stats_.pops += std::exchange(queued_, 0);
    for_each_grouped([&](Cell& cell) { extend(cell, judge); });
    members_.clear(resources_.pool());
    const std::uint64_t before = stats_.effort;
    for (Cell& cell : cells_) {
      for (Departures& batch : cell.departures) collect(batch);
    }
    usual_diagonal_ = (usual_diagonal_ * 7 + stats_.effort - before) / 8;
    hand_on(cells_, budget_);
    ++diagonal_;
    if (trail_.size() > compact_at_) compact_trail();
  }

  /// The same, for a wavefront over the whole document that reports straight to its search.
  template <class Judge>
  void advance(const Judge& judge, Search& search) {
    budget_.check_work(search.stats.expands);
    search.poll();
    advance(judge);
    search.stats.add(take_stats());
    if (best_.merit() < search.best()) search.offer(best_.merit(), trail_.decisions(best_.trail));
  }

 private:
  // Batches do not depend on the thread count, so neither does the order of what leaves them.
  static std::size_t batch_size_for(std::size_t groups) {
    return std::clamp<std::size_t>(groups / 16, 64, 512);
  }
  static constexpr std::size_t worth_sharing = 64;

  static std::size_t size_of(const Cell& cell) {
    return cell.is_grouped ? cell.groups.list.size() : cell.arrivals.count();
  }

  template <class Judge>
  void extend(Cell& cell, const Judge& judge) {
    const std::size_t block =
        std::min<std::size_t>(diagonal_ - cell.floats, block_ends_.size() - 1);
    const Buffer<Group>& groups = cell.groups.list;
    const std::size_t batch_size = batch_size_for(groups.size());
    const std::size_t batches = (groups.size() + batch_size - 1) / batch_size;
    cell.departures.resize(batches);
    workers_.for_each(batches, true, [&](std::size_t batch) {
      Departures& out = cell.departures[batch];
      BlockRun block_run(model_, judge, {cell.floats, block_ends_[block], cut_}, out, trail_,
                         resources_, resources_.scratch());
      const std::size_t end = std::min(groups.size(), (batch + 1) * batch_size);
      for (std::size_t index = batch * batch_size; index < end; ++index) {
        if (out.pacer.is_due(budget_)) budget_.check_clock();
        block_run.run(cell.groups, groups[index]);
      }
      block_run.finish();
    });
    cell.arrivals.clear(resources_.pool());
  }

  void bring_in_admitted() {
    if (cells_.empty() && !admitted_.empty()) diagonal_ = admitted_.begin()->first.first;
    while (!admitted_.empty() && admitted_.begin()->first.first == diagonal_) {
      auto node = admitted_.extract(admitted_.begin());
      const std::int32_t floats = node.key().second;
      auto cell = std::ranges::lower_bound(cells_, floats, {}, &Cell::floats);
      if (cell == cells_.end() || cell->floats != floats)
        cell = cells_.emplace(cell, floats, budget_);
      queued_ += node.mapped().count();
      cell->arrivals.append(node.mapped());
    }
  }

  void collect(Departures& batch) {
    queued_ += batch.pushes;
    stats_.pushes += std::exchange(batch.pushes, 0);
    members_.append(batch.members);
    constexpr std::uint64_t members_to_a_step = 8;
    stats_.effort += batch.steps + (batch.expands - batch.steps) / members_to_a_step;
    stats_.expands += batch.expands;
    batch.steps = batch.expands = 0;
    past_the_cut_.append(batch.past_the_cut);
    best_.keep_better(std::exchange(batch.best, {}));
  }

  void compact_trail() {
    std::size_t live = 0;
    trail_.compact([&](auto keep) {
      const auto keep_all = [&](Records& records) {
        live += records.count();
        records.for_each([&](Record& record) {
          if (record.is_bundle) return;
          keep(record.histories().direct.trail);
          keep(record.histories().mirrored.trail);
        });
      };
      members_.for_each_history([&](History& history) {
        ++live;
        keep(history.trail);
      });
      for (Cell& cell : cells_) {
        cell.departures.clear();
        keep_all(cell.arrivals);
      }
      for (auto& [place, records] : admitted_) keep_all(records);
      keep_all(past_the_cut_);
      keep(best_.trail);
    });
    compact_at_ = std::max(compact_at_, 16 * std::max(live, trail_.size()));
  }

  const Model& model_;
  Resources& resources_;
  Budget& budget_;
  Workers& workers_;
  Buffer<std::int32_t> block_ends_;
  bool makes_bundles_;
  std::int32_t cut_;
  std::int32_t last_diagonal_;
  std::uint64_t usual_diagonal_ = 0;  // its effort, as a running mean
  std::map<std::pair<std::int32_t, std::int32_t>, Records> admitted_;  // by diagonal and floats
  Records past_the_cut_;
  MemberStore members_;       // of the bundles that have arrived in the cells
  std::uint64_t queued_ = 0;  // partial layouts that have arrived there
  History best_;
  Counts stats_;
  std::vector<Cell> cells_;  // those of the diagonal that hold anything, by float count
  std::vector<Cell*> by_size_;
  std::int32_t diagonal_ = 0;
  Trail trail_;
  std::size_t compact_at_;
};

}  // namespace flotilla::engine
