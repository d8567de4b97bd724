// A partial layout as the searches handle it.
#pragma once

#include <cstdint>

#include "engine/model/canvas/choice.hpp"
#include "engine/model/canvas/frontier.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

/// The paper's <i, j, F, p>. The frontier is a view, valid as long as its key or its parent is.
struct State {
  std::int32_t word = 0;
  std::int32_t floats = 0;
  std::int32_t rank = 0;
  Cost cost = 0;  ///< s(P)
  Frontier frontier;
  /// The next float cannot stand before here. A model passes this from line to line, to save
  /// seeking.
  Position float_barred_until = 0;

  [[nodiscard]] Merit merit() const { return {cost, rank}; }

  /// Makes it the partial layout that stands `drop` lower in its column, floats and all. Positions
  /// have no fixed origin, so it is enough to raise the foot.
  void lower(Position drop) {
    frontier.foot -= drop;
    float_barred_until = 0;
  }
};

/// A key opens with its length and the state's word, float count and height, and ends with the
/// frontier's parts. A model may put `extra` words of its own between the two.
namespace state_key {

inline constexpr std::uint32_t head = key_stride;
static_assert(limits::words < 1 << 24 && limits::floats < 1 << 16 && limits::length <= 1 << 24);

inline std::uint32_t length(const State& state, std::uint32_t extra) {
  return head + extra + key_stride * state.frontier.size();
}

inline void pack(const State& state, std::uint32_t extra, Length column_height,
                 std::uint32_t* key) {
  const auto floats = static_cast<std::uint32_t>(state.floats);
  key[0] = length(state, extra);
  key[1] = static_cast<std::uint32_t>(state.word) << 8 | floats >> 8;
  key[2] = static_cast<std::uint32_t>(state.frontier.y(column_height)) << 8 | (floats & 255);
  state.frontier.pack(column_height, key + head + extra);
}

// A key's spot is the low bits of its word and height, and its stem is the rest. A line seldom
// changes the stem. A spot's top bit is never set.
inline constexpr int spot_word_bits = 12;
inline constexpr int spot_y_bits = 19;

/// Leaves the stem, which unpacks as any key does.
inline std::uint32_t take_spot(std::uint32_t* key) {
  const std::uint32_t word = key[1] >> 8 & ((1U << spot_word_bits) - 1);
  const std::uint32_t y = key[2] >> 8 & ((1U << spot_y_bits) - 1);
  key[1] -= word << 8;
  key[2] -= y << 8;
  return word << spot_y_bits | y;
}

inline void add_spot(State& stem, std::uint32_t spot) {
  stem.word += static_cast<std::int32_t>(spot >> spot_y_bits);
  stem.frontier.cursor += spot & ((1U << spot_y_bits) - 1);
}

inline std::int32_t floats(Key key) {
  return static_cast<std::int32_t>((key[1] & 255) << 8 | (key[2] & 255));
}

inline Length y(Key key) { return static_cast<Length>(key[2] >> 8); }
/// The rest of the word that holds `y`.
inline std::uint32_t without_y(Key key) { return key[2] & 255; }

inline State unpack(Key key, std::uint32_t extra, Length column_height, Merit merit) {
  return {.word = static_cast<std::int32_t>(key[1] >> 8),
          .floats = floats(key),
          .rank = merit.rank,
          .cost = merit.cost,
          .frontier = {y(key), column_height, reinterpret_cast<const Part*>(key + head + extra),
                       reinterpret_cast<const Part*>(key + key_length(key))}};
}

}  // namespace state_key
}  // namespace flotilla::engine
