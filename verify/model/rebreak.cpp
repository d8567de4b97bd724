#include "verify/model/rebreak.hpp"

#include <algorithm>
#include <array>

namespace flotilla::verify {
namespace {

constexpr std::int32_t reach = 16;

}  // namespace

std::optional<RebreakPrice> Rebreaker::price(std::int32_t line, std::int32_t shift,
                                             std::int64_t words) const {
  const Text& text = steps_.text;
  const PlacedLine& old = lines()[line];
  const std::int32_t old_first = walk_.index().slots[line];
  const Passage& passage = text.passage_at(old_first);
  const std::int32_t first = old_first + shift;
  const bool last = old_first + old.words == passage.end;
  if (words < 1 || first < passage.begin || std::abs(shift + words - old.words) > reach ||
      (last ? first + words != passage.end : first + words >= passage.end)) {
    return std::nullopt;
  }
  const Ranges& ranges = steps_.ranges;
  if (text[first].notes_before != text[old_first].notes_before ||
      ranges.due(first) != ranges.due(old_first) ||
      ranges.allowed(first) != ranges.allowed(old_first)) {
    return std::nullopt;
  }
  const Extent run = text.extent(first, words);
  if (run.height > old.box.height || !steps_.canvas.holds({0, old.box.width}, run.width, words)) {
    return std::nullopt;
  }

  RebreakPrice price;
  if (!last) {
    const std::int64_t slack = std::max<std::int64_t>(0, old.box.width - run.width);
    price = {slack_penalty(steps_.problem, slack), slack * slack};
  }
  for (std::int32_t index = text[first].refs_before;
       index < text[text.after(first, words)].refs_before; ++index) {
    price.cost = checked_sum(price.cost, walk_.distance_to(index, line));
  }
  return price;
}

RebreakPrice Rebreaker::unchanged() const {
  return {walk_.cost().breaks + walk_.cost().alternatives};
}

Rebreaker::Quote Rebreaker::quote(const std::vector<std::int32_t>& words) const {
  Quote quote{unchanged()};
  std::int32_t shift = 0;
  for (std::int32_t line = 0; line < std::ssize(lines()); ++line) {
    const auto paid = price(line, shift, words[line]);
    if (!paid) return {{}, line};
    quote.price = quote.price + *paid;
    shift += words[line] - lines()[line].words;
  }
  return quote;
}

Rebroken Rebreaker::best() const {
  constexpr std::size_t shifts = 2 * reach + 1;
  using Row = std::array<std::optional<RebreakPrice>, shifts>;
  std::vector<std::array<std::uint8_t, shifts>> came_from(lines().size());
  Row before;
  before[reach] = unchanged();
  for (std::int32_t line = 0; line < std::ssize(lines()); ++line) {
    Row after;
    for (std::int32_t from = 0; from < std::ssize(before); ++from) {
      for (std::int32_t to = 0; before[from] && to < std::ssize(after); ++to) {
        const auto paid = price(line, from - reach, lines()[line].words + to - from);
        if (!paid || (after[to] && *after[to] <= *before[from] + *paid)) continue;
        after[to] = *before[from] + *paid;
        came_from[line][to] = from;
      }
    }
    before = after;
  }

  Rebroken result{before[reach]->cost, std::vector<std::int32_t>(lines().size())};
  for (std::int32_t line = std::ssize(lines()) - 1, to = reach; line >= 0; --line) {
    result.words[line] = lines()[line].words + to - came_from[line][to];
    to = came_from[line][to];
  }
  return result;
}

std::optional<RebreakPrice> Rebreaker::try_all(std::int32_t line, std::int32_t shift) const {
  if (line == std::ssize(lines())) return unchanged();
  std::optional<RebreakPrice> least;
  const std::int32_t old_words = lines()[line].words;
  for (std::int32_t words = 1; shift + words - old_words <= reach; ++words) {
    const auto paid = price(line, shift, words);
    const auto rest = paid ? try_all(line + 1, shift + words - old_words) : std::nullopt;
    if (rest && (!least || *paid + *rest < *least)) least = *paid + *rest;
  }
  return least;
}

RebreakPrice Rebreaker::best_by_brute_force() const { return *try_all(0, 0); }

}  // namespace flotilla::verify
