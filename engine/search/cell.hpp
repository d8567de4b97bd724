// One cell of the wavefront: the partial layouts that arrive in it, and those that leave.
#pragma once

#include <cstdint>
#include <new>
#include <vector>

#include "engine/memory/buffer.hpp"
#include "engine/memory/key.hpp"
#include "engine/search/search.hpp"
#include "engine/search/trail.hpp"

namespace flotilla::engine {

/// A partial layout, followed in memory by its key.
#pragma pack(push, 4)
struct [[gnu::may_alias]] Record {
  Cost cost;
  Cost score;  ///< `unbounded` once it is dropped
  std::int32_t rank;
  Trail::Index trail;

  static constexpr std::uint32_t words = 6;

  [[nodiscard]] Key key() const { return reinterpret_cast<Key>(this) + words; }
  [[nodiscard]] Merit merit() const { return {cost, rank}; }
  [[nodiscard]] bool is_live() const { return score != unbounded; }
  void drop() { score = unbounded; }
};
#pragma pack(pop)
static_assert(sizeof(Record) == Record::words * sizeof(std::uint32_t));

/// Records end to end, written once and read in order.
class Records {
 public:
  explicit Records(Budget& budget) : words_(budget) {}

  template <class Model>
  void add(const Model& model, const typename Model::State& state, Cost score, Trail::Index trail) {
    std::uint32_t* out = words_.extend(Record::words + model.key_length(state));
    *reinterpret_cast<Record*>(out) = {state.cost, score, state.rank, trail};
    model.pack(state, out + Record::words);
    least_score_ = std::min(least_score_, score);
    ++count_;
  }

  /// Calls `use(record, offset)`.
  template <class Use>
  void for_each(Use use) {
    for (std::size_t offset = 0, end = words_.size(); offset != end;) {
      Record& record = at(offset);
      use(record, offset);
      offset += Record::words + key_length(record.key());
    }
  }

  Record& at(std::size_t offset) { return *reinterpret_cast<Record*>(&words_[offset]); }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t words() const { return words_.size(); }
  [[nodiscard]] Cost least_score() const { return least_score_; }

  void clear() {
    words_.clear();
    count_ = 0;
    least_score_ = unbounded;
  }

 private:
  Buffer<std::uint32_t> words_;
  std::size_t count_ = 0;
  Cost least_score_ = unbounded;
};

/// Aligned so that two threads never write to one cache line.
struct alignas(64) Cell {
  Cell(std::int32_t float_count, Budget& budget)
      : floats(float_count),
        by_line(budget),
        by_float(budget),
        to_next_block(budget),
        to_next_float(budget) {}

  [[nodiscard]] std::size_t arrivals() const { return by_line.count() + by_float.count(); }

  template <class Use>
  void for_each_live(Use use) {
    for (Records* records : {&by_line, &by_float}) {
      records->for_each([&](Record& record, std::size_t) {
        if (record.is_live()) use(record);
      });
    }
  }

  /// Of arrivals with equal keys, drops all but the first of the best (Lemma 3.1).
  void merge_equals(Budget& budget);

  std::int32_t floats;
  Records by_line;
  Records by_float;
  Records to_next_block;
  Records to_next_float;
  bool is_merged = false;
  Trail::Writer writer;
  std::uint64_t expands = 0;
  Merit best{unbounded};  ///< of the complete layouts that have arrived
  Trail::Index best_trail = Trail::root;
};

/// Makes what left the cells of one diagonal the arrivals of the next.
void hand_on(std::vector<Cell>& cells, Budget& budget);

}  // namespace flotilla::engine
