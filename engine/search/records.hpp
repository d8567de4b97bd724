// How the wavefront writes partial layouts down.
//
// While the next float may take either side, a frontier and its mirror image allow mirrored steps
// at the same price. So one record stands for both, with a history for each, and one expansion
// serves the two. Their style ranks differ, and so may their futures, which is why neither is
// discarded.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>

#include "engine/memory/key.hpp"
#include "engine/memory/page_pool.hpp"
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
  Cost score;
  History direct;
  History mirrored;

  static constexpr std::uint32_t words = 10;

  [[nodiscard]] Key key() const { return reinterpret_cast<Key>(this) + words; }
};
#pragma pack(pop)
static_assert(sizeof(Record) == Record::words * sizeof(std::uint32_t));

/// Of a frontier and its image, the one whose first side part is on the left is written down.
inline bool leans_right(const Frontier& frontier, Length column_width) {
  for (const Part& part : frontier) {
    if (part.bite != column_width) return part.bite < 0;
  }
  return false;
}

/// Turns a key that ends with `count` parts into that of its mirror image.
inline void mirror_parts(std::uint32_t* key, std::uint32_t count, Length column_width) {
  Part* end = reinterpret_cast<Part*>(key + key_length(key));
  for (Part* part = end - count; part != end; ++part) {
    part->bite = mirror_image(part->bite, column_width);
  }
}

/// Records end to end in pages, written once and read in order.
class Records {  // NOLINT(bugprone-exception-escape): moving a small_vector never allocates
 public:
  /// With `flip`, the key is that of the state's mirror image.
  template <class Model>
  void add(PagePool& pool, const Model& model, const typename Model::State& state, bool flip,
           Cost score, const History& direct, const History& mirrored) {
    const std::uint32_t length = Record::words + model.key_length(state);
    if (length > room_) [[unlikely]]
      turn_page(pool, length);
    std::uint32_t* out = std::exchange(next_, next_ + length);
    room_ -= length;
    *reinterpret_cast<Record*>(out) = {score, flip ? mirrored : direct, flip ? direct : mirrored};
    model.pack(state, out + Record::words);
    if (flip)
      mirror_parts(out + Record::words, state.frontier.size(), model.document().canvas.width());
    least_score_ = std::min(least_score_, score);
    ++count_;
  }

  /// Moves all of `other` to the end of these.
  void append(Records& other) {
    other.close_page();
    close_page();
    pages_.insert(pages_.end(), other.pages_.begin(), other.pages_.end());
    count_ += other.count_;
    least_score_ = std::min(least_score_, other.least_score_);
    other.forget();
  }

  template <class Use>
  void for_each(Use use) {
    close_page();
    for (const PagePool::Page page : pages_) {
      for (std::size_t offset = 0; offset != page.size();) {
        auto& record = *reinterpret_cast<Record*>(&page[offset]);
        offset += Record::words + key_length(record.key());
        use(record);
      }
    }
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] Cost least_score() const { return least_score_; }

  void clear(PagePool& pool) {
    pool.give_back({pages_.data(), pages_.size()});
    forget();
  }

 private:
  [[gnu::noinline]] void turn_page(PagePool& pool, std::size_t length) {
    close_page();
    const PagePool::Page page = pages_.emplace_back(pool.take(length));
    next_ = page.data();
    room_ = page.size();
  }

  void close_page() {
    if (room_ > 0) pages_.back() = pages_.back().first(pages_.back().size() - room_);
    room_ = 0;
  }

  void forget() {
    pages_.clear();
    room_ = count_ = 0;
    least_score_ = unbounded;
  }

  std::uint32_t* next_ = nullptr;
  std::size_t room_ = 0;
  std::size_t count_ = 0;
  Cost least_score_ = unbounded;
  boost::container::small_vector<PagePool::Page, 4> pages_;
};

}  // namespace flotilla::engine
