#include "engine/probes/explorer.hpp"

#include "engine/bounds/whitespace_bound.hpp"
#include "engine/model/models.hpp"

namespace flotilla::engine {
namespace {

class DocumentExplorer final : public Explorer {
 public:
  explicit DocumentExplorer(const Problem& problem)
      : document_(problem, budget_), whitespace_(document_, {0, document_.text.size()}, budget_) {}

  [[nodiscard]] PartialLayout empty_layout() const override {
    return with_model(document_,
                      [this](const auto& model) { return describe(model, model.empty_layout()); });
  }

  [[nodiscard]] std::vector<PartialLayout> extensions(const PartialLayout& from) const override {
    std::vector<PartialLayout> children;
    with_model(document_, [&](const auto& model) {
      model.expand(
          model.unpack(from.key.data(), {from.s, from.style_rank}),
          [&](const auto& child, const Step&) { children.push_back(describe(model, child)); });
    });
    return children;
  }

 private:
  template <class Model>
  [[nodiscard]] PartialLayout describe(const Model& model,
                                       const typename Model::State& state) const {
    PartialLayout layout{.words = state.word,
                         .floats = state.floats,
                         .complete = document_.is_complete(state),
                         .s = state.cost,
                         .r = document_.r(state),
                         .sweep_bound = document_.r(state) + whitespace_.to_come(state),
                         .style_rank = state.rank,
                         .key = std::vector<std::uint32_t>(model.key_length(state))};
    model.pack(state, layout.key.data());
    return layout;
  }

  Budget budget_;
  BoundedDocument document_;
  WhitespaceBound whitespace_;
};

}  // namespace

std::unique_ptr<Explorer> explore(const Problem& problem) {
  return std::make_unique<DocumentExplorer>(problem);
}

}  // namespace flotilla::engine
