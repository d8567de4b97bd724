#include "verify/cases/random_chain.hpp"

#include <algorithm>

namespace flotilla::verify {

Problem random_chain(Dice& dice, Scale scale) {
  const bool is_tiny = scale == Scale::tiny;
  const Length width = dice.between(6, 10);
  const Length lines = dice.between(1, 3);
  const Length bite = dice.between(1, width / 3);
  Problem problem{.column = {width, lines, dice.between(0, 1)}};
  // Only a line beside a float is full enough to be free, so it pays to keep the chain going.
  problem.whitespace = {{dice.between(1, bite), dice.between(3, 30)}};

  const std::int32_t words = is_tiny ? dice.between(6, 24) : dice.between(24, 80);
  for (std::int32_t left = words; left > 0;) {
    Paragraph& paragraph = problem.paragraphs.emplace_back(Paragraph{.height = 1});
    const std::int32_t most = left == words ? 2 : dice.one_in(2) ? 3 : left;
    paragraph.widths.resize(std::min(left, dice.between((most + 1) / 2, most)));
    for (Length& word : paragraph.widths) word = width - (dice.one_in(6) ? 2 * bite : bite);
    left -= std::ssize(paragraph.widths);
  }

  std::int32_t ref = dice.between(0, 2);
  for (int count = is_tiny ? dice.between(2, 4) : dice.between(4, 10); count > 0; --count) {
    const bool fills_a_column = dice.one_in(4);
    const Length span = 2 * bite + problem.column.gap;
    problem.floats.push_back({fills_a_column ? width + problem.column.gap + bite : span,
                              dice.one_in(3) ? dice.between(1, lines) : lines,
                              std::min(ref, words - 1),
                              {fills_a_column ? Style::left : Style::gap}});
    ref += dice.between(0, 2 * lines);
  }
  return problem;
}

}  // namespace flotilla::verify
