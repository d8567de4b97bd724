#include "engine/model/replay.hpp"

#include <stdexcept>

#include "engine/model/models.hpp"
#include "engine/model/rebreak.hpp"

namespace flotilla::engine {
namespace {

/// Writes down steps in absolute columns, which the searches never need.
class Recorder {
 public:
  explicit Recorder(const Document& document) : document_(document) {}

  void record(const State& parent, const State& child, const Step& step) {
    Frontier place = parent.frontier;
    move(place, step.top, parent.word);
    if (step.choice.wording() > 0) {
      layout_.wordings.resize(document_.problem.paragraphs.size());
      layout_.wordings[document_.text.passage_of(parent.word).paragraph] = step.choice.wording();
    }
    if (step.choice.is_float()) {
      record_float(parent.floats, place, step.choice);
    } else {
      record_line(place, step);
      document_.notes.cite(foot_, place, step.run.height, parent.word, child.word);
      record_notes(child.word);
      move(place, child.frontier.cursor, child.word);
    }
    if (!document_.is_complete(child)) return;
    for (place = child.frontier; foot_.carried > 0;) move(place, place.foot, child.word);
  }

  Layout finish(Merit merit) && {
    stack_notes();
    layout_.cost = merit.cost;
    layout_.style_rank = merit.rank;
    if (document_.problem.rules.rebreak)
      layout_.rebroken = rebreak(document_, layout_, first_words_);
    return std::move(layout_);
  }

 private:
  void move(Frontier& place, Position position, std::int32_t word) {
    while (position >= place.foot) {
      place.move_to(place.foot, document_.canvas.height());
      ++column_;
      foot_ = document_.notes.carry(foot_, place, word);
      record_notes(word);
    }
    place.move_to(position, document_.canvas.height());
  }

  void record_notes(std::int32_t word) {
    layout_.note_lines.resize(document_.notes.cited_lines(word) - foot_.carried, {column_});
  }

  /// A column's last note line ends at its foot.
  void stack_notes() {
    std::vector<PlacedNoteLine>& lines = layout_.note_lines;
    for (auto line = static_cast<std::int32_t>(lines.size()); line-- > 0;) {
      const bool is_last =
          line + 1 == std::ssize(lines) || lines[line + 1].column != lines[line].column;
      lines[line].top = (is_last ? document_.canvas.height() : lines[line + 1].top) -
                        document_.notes.height_of_line(line);
    }
  }

  void record_float(std::int32_t index, const Frontier& place, Choice choice) {
    const Shape& shape = document_.shapes[index][choice.shape()];
    const Box drawn = box(shape.x, place, shape.width, shape.height);
    const Style style = style_at(document_.problem.floats[index], shape.size, shape.rank);
    layout_.floats.push_back({column_, drawn.y, style, shape.size, choice.ends_column(), drawn});
  }

  void record_line(const Frontier& place, const Step& step) {
    const Bites taken = place.bites(step.run.height);
    const Box room =
        box(taken.left, place, document_.canvas.width() - taken.total(), step.run.height);
    const std::int32_t words = step.run.end - step.first_word;
    layout_.lines.push_back({column_, room.y, words_, words, step.choice.ends_column(), room});
    first_words_.push_back(step.first_word);
    words_ += words;
  }

  [[nodiscard]] Box box(Length x, const Frontier& place, Length width, Length height) const {
    const Column& column = document_.canvas.column();
    std::int64_t left = std::int64_t{column_} * (column.width + column.gap) + x;
    if (document_.problem.rules.right_to_left) left = column.width - left - width;
    return {left, place.y(column.height), width, height};
  }

  const Document& document_;
  Layout layout_;
  std::vector<std::int32_t> first_words_;  // of each line, as Text numbers them
  std::int32_t column_ = 0;
  std::int32_t words_ = 0;
  Foot foot_;
};

}  // namespace

Layout replay(const Document& document, std::span<const Decision> decisions) {
  return with_model(document, [&](const auto& model) {
    Recorder recorder(document);
    Walker walker(model, model.empty_layout());
    while (!document.is_complete(walker.state())) {
      Choice wanted;
      if (!decisions.empty() && decisions.front().word == walker.state().word) {
        wanted = decisions.front().choice;
        decisions = decisions.subspan(1);
      }
      bool found = false;
      model.expand(walker.state(), [&](const auto& child, const Step& step) {
        if (step.choice != wanted) return;
        recorder.record(walker.state(), child, step);
        walker.prepare(child);
        found = true;
      });
      if (!found) throw std::logic_error("a search chose a step that the model does not allow");
      walker.commit();
    }
    return std::move(recorder).finish(walker.state().merit());
  });
}

}  // namespace flotilla::engine
