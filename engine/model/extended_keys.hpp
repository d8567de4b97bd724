// ExtendedModel's states as keys.
#pragma once

#include "engine/model/extended_model.hpp"

namespace flotilla::engine {

inline void ExtendedModel::pack(const State& state, std::uint32_t* key) const {
  const bool roomy = is_roomy(state);
  state_key::pack(state, extra_words(state.loose_ends.size(), roomy), height(), key);
  std::uint32_t* out = key + state_key::head;
  const auto put = [&out](auto... values) { ((*out++ = static_cast<std::uint32_t>(values)), ...); };
  put(state.loose_ends.size(), state.facts,
      static_cast<std::uint32_t>(state.phase) << 2 | (roomy ? 2 : 0) |
          (state.wording_chosen ? 1 : 0));
  if (roomy) {
    put(0, state.foot.reserved, state.foot.carried, 0, state.depths.least, state.depths.most);
  }
  for (const LooseEnd& end : state.loose_ends) put(0, end.columns_behind, end.y);
}

inline ExtendedState ExtendedModel::unpack(Key key, Merit merit) const {
  Key in = key + state_key::head;
  const std::uint32_t loose_ends = in[0];
  const bool roomy = (in[2] & 2) != 0;
  State state{state_key::unpack(key, extra_words(loose_ends, roomy), height(), merit), in[1],
              static_cast<Pages::Phase>(in[2] >> 2), (in[2] & 1) != 0};
  const auto next_pair = [&in]<class Pair>(Pair& pair) {
    in += key_stride;
    pair = {static_cast<std::int32_t>(in[1]), static_cast<std::int32_t>(in[2])};
  };
  if (roomy) {
    next_pair(state.foot);
    next_pair(state.depths);
  }
  for (std::uint32_t end = 0; end < loose_ends; ++end) next_pair(state.loose_ends.emplace_back());
  return state;
}

}  // namespace flotilla::engine
