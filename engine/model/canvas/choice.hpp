// A layout is fixed by its departures from "set the next line", so searches remember only those.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <vector>

namespace flotilla::engine {

/// Which of a partial layout's steps was taken. The default is the plain next line.
class Choice {
 public:
  Choice() = default;
  explicit Choice(std::uint32_t code) : code_(code) {}

  static Choice shape(std::uint32_t index) { return Choice(index << 8 | 1); }
  static Choice fewer_words(std::uint32_t count) { return Choice(count << 8); }
  static Choice short_column() { return Choice(2); }
  static Choice wording(std::uint32_t index) { return Choice(index << 2); }
  Choice operator|(Choice other) const { return Choice(code_ | other.code_); }

  [[nodiscard]] Choice with_shape(std::uint32_t index) const {
    return Choice(code_ & 255) | shape(index);
  }

  [[nodiscard]] bool is_plain_line() const { return code_ == 0; }
  [[nodiscard]] bool is_float() const { return (code_ & 1) != 0; }
  [[nodiscard]] bool ends_column() const { return (code_ & 2) != 0; }
  [[nodiscard]] std::int32_t wording() const { return static_cast<std::int32_t>(code_ >> 2 & 63); }
  [[nodiscard]] std::int32_t shape() const { return static_cast<std::int32_t>(code_ >> 8); }
  [[nodiscard]] std::uint32_t code() const { return code_; }
  bool operator==(const Choice&) const = default;

 private:
  static_assert(limits::alternatives < 64);
  std::uint32_t code_ = 0;
};

/// `choice` was taken when the next unplaced word was `word`.
struct Decision {
  std::int32_t word = 0;
  Choice choice;
};

/// A half step that ends a column is a decision of its own, and the next at that word completes it.
inline std::vector<Decision> join_half_steps(std::vector<Decision> decisions) {
  std::size_t kept = 0;
  for (const Decision decision : decisions) {
    Decision* last = kept > 0 ? &decisions[kept - 1] : nullptr;
    if (last != nullptr && last->choice == Choice::short_column() && last->word == decision.word) {
      last->choice = last->choice | decision.choice;
    } else {
      decisions[kept++] = decision;
    }
  }
  decisions.resize(kept);
  return decisions;
}

/// What layouts are compared by.
struct Merit {
  Cost cost = 0;
  std::int32_t rank = 0;
  auto operator<=>(const Merit&) const = default;
  Merit operator+(Merit other) const { return {cost + other.cost, rank + other.rank}; }
  Merit operator-(Merit other) const { return {cost - other.cost, rank - other.rank}; }
};

}  // namespace flotilla::engine
