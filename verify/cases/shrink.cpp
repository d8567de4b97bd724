#include "verify/cases/shrink.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "engine/problem/rule_fields.hpp"
#include "verify/cases/problem_edits.hpp"

namespace flotilla::verify {
namespace {

template <class Item>
void erase_range(std::vector<Item>& items, std::int64_t begin, std::int64_t end) {
  const std::int64_t size = std::ssize(items);
  items.erase(items.begin() + std::clamp<std::int64_t>(begin, 0, size),
              items.begin() + std::clamp<std::int64_t>(end, 0, size));
}

template <class Text>
void erase_words(Text& text, std::int64_t begin, std::int64_t end) {
  for (auto* values : {&text.widths, &text.heights, &text.spaces}) erase_range(*values, begin, end);
}

/// References to the lost words move to the word after them.
void remove_words(Problem& problem, std::int32_t begin, std::int32_t end) {
  std::int64_t first = 0;
  for (Paragraph& paragraph : problem.paragraphs) {
    const std::int64_t count = std::ssize(paragraph.widths);
    erase_words(paragraph, begin - first, end - first);
    first += count;
  }
  std::erase_if(problem.paragraphs, [](const Paragraph& each) { return each.widths.empty(); });
  const std::int32_t last = word_count(problem) - 1;
  const auto moved = [&](std::int32_t word) {
    return word - std::clamp(word - begin, 0, end - begin);
  };
  for (Float& each : problem.floats) {
    each.ref = std::min(last, moved(each.ref));
    each.earliest = moved(each.earliest);
    if (each.latest) each.latest = moved(*each.latest);
    each.section_start = moved(each.section_start);
    if (each.section_end) each.section_end = moved(*each.section_end);
  }
  for (Note& note : problem.notes) note.ref = std::min(last, moved(note.ref));
}

class Simplifier {
 public:
  explicit Simplifier(const Problem& problem) : original_(problem) {}

  std::vector<Problem> all() && {
    offer([](Problem& copy) {
      copy.floats.clear();
      remove_words(copy, 1, word_count(copy));
    });
    drop_rules();
    for (std::size_t index = 0; index < original_.floats.size(); ++index) {
      offer([&](Problem& copy) { erase_range(copy.floats, index, index + 1); });
    }
    for (std::size_t index = 0; index < original_.notes.size(); ++index) {
      offer([&](Problem& copy) { erase_range(copy.notes, index, index + 1); });
      offer([&](Problem& copy) { copy.notes[index].heights.pop_back(); });
    }
    drop_words();
    for (std::size_t index = 0; index < original_.floats.size(); ++index) simplify_float(index);
    if (is_long()) return std::move(found_);
    for (std::size_t index = 0; index < original_.paragraphs.size(); ++index) {
      simplify_paragraph(index);
    }
    halve_together(&Quantities::horizontal);
    halve_together(&Quantities::vertical);
    lower_numbers();
    return std::move(found_);
  }

 private:
  /// Each candidate is a copy, so a long problem is offered only coarse edits.
  [[nodiscard]] bool is_long() const { return word_count(original_) > 400; }

  template <class Edit>
  void offer(const Edit& edit) {
    Problem copy = original_;
    edit(copy);
    keep(std::move(copy));
  }

  void keep(Problem copy) {
    if (copy != original_ && is_valid(copy)) found_.push_back(std::move(copy));
  }

  void drop_rules() {
    offer([](Problem& copy) { copy.rules = {}; });
    offer([](Problem& copy) { copy.rules.distance_from = Anchor::top; });
    engine::for_each_rule<engine::SwitchRule>([&](const engine::SwitchRule& rule) {
      offer([&](Problem& copy) { copy.rules.*rule.member = false; });
    });
    for (std::size_t index = 0; index < original_.whitespace.size(); ++index) {
      offer([&](Problem& copy) { erase_range(copy.whitespace, index, index + 1); });
    }
  }

  void drop_words() {
    const std::int32_t words = word_count(original_);
    for (std::int32_t run = words; run > (is_long() ? words / 64 : 0); run /= 2) {
      for (std::int32_t begin = 0; begin < words; begin += run) {
        offer([&](Problem& copy) { remove_words(copy, begin, std::min(words, begin + run)); });
      }
    }
  }

  void simplify_float(std::size_t index) {
    const Float& shape = original_.floats[index];
    offer([&](Problem& copy) { copy.floats[index].style_penalties.clear(); });
    offer([&](Problem& copy) { copy.floats[index].latest.reset(); });
    offer([&](Problem& copy) { copy.floats[index].section_end.reset(); });
    offer([&](Problem& copy) { copy.floats[index].place = ColumnPlace::any; });
    offer([&](Problem& copy) { copy.floats[index].top_limit.reset(); });
    for (std::size_t size = 0; size < shape.sizes.size(); ++size) {
      offer([&](Problem& copy) { erase_range(copy.floats[index].sizes, size, size + 1); });
    }
    for (std::size_t style = 0; style < shape.styles.size(); ++style) {
      offer([&](Problem& copy) {
        erase_range(copy.floats[index].styles, style, style + 1);
        erase_range(copy.floats[index].style_penalties, style, style + 1);
      });
    }
  }

  void simplify_paragraph(std::size_t index) {
    const auto edit = [&](const auto& change) {
      offer([&](Problem& copy) { change(copy.paragraphs[index]); });
    };
    edit([](Paragraph& paragraph) { paragraph.heights.clear(); });
    edit([](Paragraph& paragraph) { paragraph.spaces.clear(); });
    for (const auto mark :
         {&Paragraph::heading, &Paragraph::no_float_within, &Paragraph::no_float_after,
          &Paragraph::clear, &Paragraph::clear_sides}) {
      edit([&](Paragraph& paragraph) { paragraph.*mark = false; });
    }
    edit([](Paragraph& paragraph) { paragraph.break_before = Break::none; });
    for (std::size_t other = 0; other < original_.paragraphs[index].wordings.size(); ++other) {
      edit([&](Paragraph& paragraph) { erase_range(paragraph.wordings, other, other + 1); });
      edit([&](Paragraph& paragraph) { erase_words(paragraph.wordings[other], 0, 1); });
    }
  }

  /// Large lengths often matter only in proportion to one another.
  void halve_together(std::vector<Length*> Quantities::* kind) {
    offer([&](Problem& copy) {
      const Quantities all = quantities_of(copy);
      for (Length* length : all.*kind) *length = (*length + 1) / 2;
    });
  }

  void lower_numbers() {
    Problem copy = original_;
    for (std::int32_t* number : numbers_of(copy)) {
      const std::int32_t value = *number;
      std::int32_t tried = -1;
      for (const std::int32_t lower : {0, 1, value / 2, value - value / 16 - 1, value - 1}) {
        if (lower <= tried || lower >= value) continue;
        *number = tried = lower;
        keep(copy);
      }
      *number = value;
    }
  }

  const Problem& original_;
  std::vector<Problem> found_;
};

}  // namespace

std::vector<Problem> simpler_problems(const Problem& problem) { return Simplifier(problem).all(); }

}  // namespace flotilla::verify
