#include "engine/probes/explorer.hpp"

#include "engine/bounds/whitespace_bound.hpp"
#include "engine/model/models.hpp"
#include "engine/model/replay.hpp"

namespace flotilla::engine {
namespace {

template <class Model>
class ModelExplorer final : public Explorer {
 public:
  explicit ModelExplorer(const Problem& problem)
      : document_(problem, budget_),
        whitespace_(document_, {0, document_.text.size()}, budget_),
        model_(document_) {
    for (const Paragraph& paragraph : problem.paragraphs) {
      first_words_.push_back(first_words_.back() + std::ssize(paragraph.widths));
    }
  }

  [[nodiscard]] PartialLayout empty_layout() const override {
    return describe(model_.empty_layout());
  }

  [[nodiscard]] PartialLayout at(Key key, Merit paid) const override {
    return describe(model_.unpack(key, paid));
  }

  [[nodiscard]] std::vector<PartialLayout> extensions(Key key, Merit paid) const override {
    std::vector<PartialLayout> children;
    const auto parent = model_.unpack(key, paid);
    model_.expand(parent, [&](const auto& child, const Step& step) {
      children.push_back(describe(child, {parent.word, step.choice}));
    });
    return children;
  }

  [[nodiscard]] Cost sweep_bound(const PartialLayout& layout) const override {
    return layout.r + whitespace_.to_come(model_.unpack(layout.key.data(), {}));
  }

  [[nodiscard]] FrontierView frontier(Key key) const override {
    const auto state = model_.unpack(key, {});
    const Length height = document_.canvas.height();
    FrontierView view;
    for (const Part& part : state.frontier) {
      const std::int32_t column = (part.bottom - 1) / height;
      const Length top = std::min(std::max(part.top, state.frontier.y(height)), part.bottom);
      view.parts.push_back(
          {column, top - column * height, part.bottom - column * height, part.bite});
    }
    if (document_.has_words(state)) view.wording = wording_at(state.word);
    if constexpr (std::is_same_v<Model, ExtendedModel>) {
      view.loose_ends.assign(state.loose_ends.begin(), state.loose_ends.end());
      view.page_column = Pages(document_.problem.rules).column_in_page(state.phase);
      view.notes_height = state.foot.reserved;
      view.waiting_note_lines = state.foot.carried;
    }
    return view;
  }

  [[nodiscard]] Layout layout(std::span<const Decision> steps) const override {
    return replay(document_, steps);
  }

 private:
  [[nodiscard]] PartialLayout describe(const typename Model::State& state,
                                       Decision step = {}) const {
    PartialLayout layout{.words = own_word(state.word),
                         .floats = state.floats,
                         .references = document_.text[state.word].refs,
                         .y = state.frontier.y(document_.canvas.height()),
                         .complete = document_.is_complete(state),
                         .s = state.cost,
                         .r = document_.r(state),
                         .style_rank = state.rank,
                         .key = std::vector<std::uint32_t>(model_.key_length(state)),
                         .step = step};
    model_.pack(state, layout.key.data());
    return layout;
  }

  [[nodiscard]] std::int32_t own_word(std::int32_t word) const {
    if (word == document_.text.size()) return first_words_.back();
    const Passage& passage = document_.text.passage_of(word);
    return std::min(first_words_[passage.paragraph] + word - passage.first,
                    first_words_[passage.paragraph + 1] - 1);
  }

  /// A paragraph's other wordings follow its own.
  [[nodiscard]] std::int32_t wording_at(std::int32_t word) const {
    const Passage& passage = document_.text.passage_of(word);
    return &passage - std::ranges::lower_bound(document_.text.passages(), passage.paragraph, {},
                                               &Passage::paragraph);
  }

  Budget budget_;
  BoundedDocument document_;
  WhitespaceBound whitespace_;
  Model model_;
  std::vector<std::int32_t> first_words_{0};  ///< of each paragraph, and then the end
};

}  // namespace

std::unique_ptr<Explorer> explore(const Problem& problem) {
  if (ExtendedModel::is_needed_for(problem)) {
    return std::make_unique<ModelExplorer<ExtendedModel>>(problem);
  }
  return std::make_unique<ModelExplorer<CoreModel>>(problem);
}

}  // namespace flotilla::engine
