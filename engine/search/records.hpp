// How the wavefront writes partial layouts down.
//
// While the next float may take either side, a frontier and its mirror image allow mirrored steps
// at the same price. So one record stands for both, with a history for each, and one expansion
// serves the two. Their style ranks differ, and so may their futures, which is why neither is
// discarded.
#pragma once

#include <cstdint>

#include "engine/memory/buffer.hpp"
#include "engine/memory/key.hpp"
#include "engine/search/search.hpp"
#include "engine/search/trail.hpp"

namespace flotilla::engine {

#pragma pack(push, 4)
/// The best known way to reach a frontier, if there is one.
struct History {
  Cost cost = unbounded;
  std::int32_t rank = std::numeric_limits<std::int32_t>::max();
  Trail::Index trail = Trail::root;

  [[nodiscard]] bool exists() const { return cost != unbounded; }
  [[nodiscard]] Merit merit() const { return {cost, rank}; }
  void keep_better(const History& other) {
    if (other.merit() < merit()) *this = other;
  }
};

/// Followed in memory by its key.
struct [[gnu::may_alias]] Record {
  Cost score;  ///< `unbounded` once it is dropped
  History direct;
  History mirrored;

  static constexpr std::uint32_t words = 10;

  [[nodiscard]] Key key() const { return reinterpret_cast<Key>(this) + words; }
  [[nodiscard]] bool is_live() const { return score != unbounded; }
  void drop() { score = unbounded; }
};
#pragma pack(pop)
static_assert(sizeof(Record) == Record::words * sizeof(std::uint32_t));

/// Records end to end, written once and read in order.
class Records {
 public:
  explicit Records(Budget& budget) : words_(budget) {}

  /// With `flip`, the key is that of the state's mirror image.
  template <class Model>
  void add(const Model& model, const typename Model::State& state, bool flip, Cost score,
           const History& direct, const History& mirrored) {
    const std::uint32_t length = Record::words + model.key_length(state);
    std::uint32_t* out = words_.extend(length);
    *reinterpret_cast<Record*>(out) = {score, flip ? mirrored : direct, flip ? direct : mirrored};
    model.pack(state, out + Record::words);
    if (flip) {
      Part* end = reinterpret_cast<Part*>(out + length);
      for (Part* part = end - state.frontier.size(); part != end; ++part) {
        part->bite = mirror_image(part->bite, model.document().canvas.width());
      }
    }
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

}  // namespace flotilla::engine
