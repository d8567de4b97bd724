#include "verify/cases/random_article.hpp"

#include <algorithm>

namespace flotilla::verify {
namespace {

struct Plan {
  int words;
  int floats;
  int longest_paragraph;
  bool is_long = false;  ///< and so must be kept easy, if it is to be proved
};

Plan plan_for(Dice& dice, Scale scale) {
  if (scale == Scale::tiny) return {dice.between(14, 24), dice.between(0, 4), 12};
  if (scale == Scale::small) return {dice.between(40, 80), dice.between(2, 10), 14};
  if (scale == Scale::large) return {dice.between(1000, 4000), dice.between(10, 40), 60, true};
  return {dice.between(100, 400), dice.between(4, 12), 30};
}

/// Half of the tables are so dear that a float would go far from its reference to mend a line.
void add_whitespace(Dice& dice, const Plan& plan, Problem& problem) {
  const Length steepest = plan.is_long ? 1 : dice.one_in(2) ? 3 : 12;
  SlackPenalty step{0, 0};
  for (int pairs = dice.between(1, 4); pairs > 0; --pairs) {
    step.slack += dice.between(1, 2);
    step.penalty += dice.between(1, steepest);
    problem.whitespace.push_back(step);
  }
}

void add_text(Dice& dice, const Plan& plan, Length line, Problem& problem) {
  const Length widest = problem.column.width * dice.between(3, 7) / 10;
  const bool has_tall_words = dice.one_in(3);
  const Length space = dice.between(0, 1);
  for (int left = plan.words; left > 0;) {
    Paragraph& paragraph = problem.paragraphs.emplace_back();
    paragraph.height = line;
    paragraph.space = space;
    paragraph.space_after = dice.between(0, 1);
    for (int count = std::min(left, dice.between(4, plan.longest_paragraph)); count > 0; --count) {
      paragraph.widths.push_back(dice.between(1, widest));
      if (has_tall_words) paragraph.heights.push_back(line + (dice.one_in(4) ? line : 0));
      --left;
    }
  }
}

/// Most floats may go on either side. The others end a run of layouts that mirror each other.
std::vector<Style> styles_of_a_float(Dice& dice) {
  using enum Style;
  const Style side = dice.one_in(2) ? left : right;
  const Style other = side == left ? right : left;
  switch (dice.between(0, 11)) {
    case 0:
    case 1:
      return {side};
    case 2:
      return {column, gap};
    case 3:
      return {side, dice.one_in(2) ? column : gap, other};
    default:
      return {side, other};
  }
}

/// Spread out, they leave full lines between them. Crowded, they are hard for a beam.
void add_floats(Dice& dice, const Plan& plan, Length line, Problem& problem) {
  const Column& column = problem.column;
  const int stretch = plan.is_long || dice.one_in(2) ? plan.words : plan.words / dice.between(2, 4);
  const int start = dice.between(0, plan.words - stretch);
  const Length tallest = std::min(column.height, line * dice.between(1, 5));
  for (int index = 0; index < plan.floats; ++index) {
    const int ref = start + dice.between(stretch * index, stretch * (index + 1) - 1) / plan.floats;
    const Length width = dice.between(1, dice.one_in(8) ? 2 * column.width : 2 * column.width / 3);
    problem.floats.push_back({width, dice.between(1, tallest), ref, styles_of_a_float(dice)});
  }
}

}  // namespace

Problem random_article(Dice& dice, Scale scale) {
  const Plan plan = plan_for(dice, scale);
  const Length line = dice.between(1, 3);
  Problem problem;
  problem.column = {dice.between(8, 20), dice.between(3 * line, 10 * line), dice.between(0, 3)};
  problem.min_line_width = dice.between(1, problem.column.width / 3);
  add_whitespace(dice, plan, problem);
  add_text(dice, plan, line, problem);
  add_floats(dice, plan, line, problem);
  return problem;
}

}  // namespace flotilla::verify
