// Picks the model for a problem, so that a problem without extensions pays nothing for them.
#pragma once

#include <variant>
#include <vector>

#include "engine/model/core_model.hpp"
#include "engine/model/extended_in_column.hpp"
#include "engine/model/extended_keys.hpp"

namespace flotilla::engine {

using AnyModel = std::variant<CoreModel, ExtendedModel>;

inline AnyModel model_for(const Document& document) {
  if (ExtendedModel::is_needed_for(document.problem)) return ExtendedModel(document);
  return CoreModel(document);
}

template <class Use>
auto with_model(const Document& document, Use&& use) {
  if (ExtendedModel::is_needed_for(document.problem)) return use(ExtendedModel(document));
  return use(CoreModel(document));
}

/// A state with a key of its own, for code that follows a single path.
template <class Model>
class Walker {
 public:
  using State = typename Model::State;

  Walker(const Model& model, const State& start) : model_(model) {
    prepare(start);
    commit();
  }
  Walker(const Walker&) = delete;

  [[nodiscard]] const State& state() const { return state_; }

  /// Remembers `child`, which may still point into the present state.
  void prepare(const State& child) {
    next_key_.resize(model_.key_length(child));
    model_.pack(child, next_key_.data());
    next_merit_ = child.merit();
  }
  void commit() {
    key_.swap(next_key_);
    state_ = model_.unpack(key_.data(), next_merit_);
  }

 private:
  const Model& model_;
  std::vector<std::uint32_t> key_;
  std::vector<std::uint32_t> next_key_;
  Merit next_merit_;
  State state_;
};

}  // namespace flotilla::engine
