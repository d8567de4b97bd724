// How the wavefront writes down a partial layout, or a bundle of them.
#pragma once

#include <cstdint>
#include <span>

#include "engine/memory/key.hpp"
#include "engine/memory/page_list.hpp"
#include "engine/model/canvas/state.hpp"
#include "engine/wavefront/members.hpp"
#include "engine/wavefront/mirror.hpp"

namespace flotilla::engine {

/// What the steps since a bundle's last merge add to each of its direct, or mirrored, histories.
struct Increment {
  Cost cost = 0;
  std::int32_t rank = 0;
  Choice choice;  ///< of the last step, since all before it were plain lines
};

/// A bundle's state has a key. This is the rest.
struct [[gnu::may_alias]] BundleTail {
  Members members;
  Increment direct;
  Increment mirrored;
  std::int32_t word = 0;   ///< at which the choices were made
  std::int32_t count = 0;  ///< of its members, which is never 0
  /// It is half of a bundle of pairs, so some members may have no history on this side.
  bool is_one_image = false;
};

struct [[gnu::may_alias]] Histories {
  History direct;
  History mirrored;
};

/// Followed in memory by its key, and then by Histories or, for a bundle, a BundleTail.
struct [[gnu::may_alias]] Record {
  Cost score;
  std::uint32_t parts : 31;  ///< how many of them end the key
  std::uint32_t is_bundle : 1;

  static constexpr std::uint32_t words_before_key = 3;
  static std::uint32_t words_before_tail(std::uint32_t key_length) {
    return (words_before_key + key_length + 1) & ~1U;
  }

  [[nodiscard]] Key key() const { return reinterpret_cast<Key>(this) + words_before_key; }
  [[nodiscard]] Length y() const { return state_key::y(key()); }
  [[nodiscard]] std::span<const Part> frontier() const {
    return {reinterpret_cast<const Part*>(key() + key_length(key())) - parts, parts};
  }
  [[nodiscard]] Histories& histories() { return tail<Histories>(); }
  [[nodiscard]] BundleTail& bundle() { return tail<BundleTail>(); }
  [[nodiscard]] std::size_t words() const {
    return words_before_tail(key_length(key())) +
           (is_bundle ? sizeof(BundleTail) : sizeof(Histories)) / sizeof(std::uint32_t);
  }

 private:
  template <class Tail>
  Tail& tail() {
    return *reinterpret_cast<Tail*>(reinterpret_cast<std::uint32_t*>(this) +
                                    words_before_tail(key_length(key())));
  }
};

inline void swap_images(Histories& tail) { std::swap(tail.direct, tail.mirrored); }
inline void swap_images(BundleTail& tail) {
  std::swap(tail.direct, tail.mirrored);
  std::swap(tail.members.direct, tail.members.mirrored);
}

class Records {  // NOLINT(bugprone-exception-escape): as for PageList
 public:
  /// With `flip`, it is the state's mirror image that is written.
  template <class Model, class Tail>
  void add(PagePool& pool, const Model& model, const typename Model::State& state, bool flip,
           Cost score, const Tail& tail) {
    static_assert(sizeof(Tail) % 8 == 0);
    const std::uint32_t before_tail = Record::words_before_tail(model.key_length(state));
    std::uint32_t* out = items_.extend(pool, before_tail + sizeof(Tail) / sizeof(std::uint32_t));
    const std::uint32_t parts = state.frontier.size();
    *reinterpret_cast<Record*>(out) = {score, parts, std::is_same_v<Tail, BundleTail>};
    model.pack(state, out + Record::words_before_key);
    Tail& written = *reinterpret_cast<Tail*>(out + before_tail) = tail;
    if (flip) {
      mirror_parts(out + Record::words_before_key, parts, model.document().canvas.width());
      swap_images(written);
    }
    least_score_ = std::min(least_score_, score);
    ++count_;
  }

  /// Moves all of `other` to the end of these.
  void append(Records& other) {
    items_.append(other.items_);
    count_ += std::exchange(other.count_, 0);
    least_score_ = std::min(least_score_, std::exchange(other.least_score_, unbounded));
  }

  template <class Use>
  void for_each(Use use) {
    items_.for_each([&](std::uint32_t* item) {
      auto& record = *reinterpret_cast<Record*>(item);
      use(record);
      return record.words();
    });
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] Cost least_score() const { return least_score_; }

  void clear(PagePool& pool) {
    items_.clear(pool);
    count_ = 0;
    least_score_ = unbounded;
  }

 private:
  PageList items_;
  std::size_t count_ = 0;
  Cost least_score_ = unbounded;
};

}  // namespace flotilla::engine
