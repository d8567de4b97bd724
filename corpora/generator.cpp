// The standard distributions and libm differ between systems, so this file uses neither: only a
// fully specified engine, and the arithmetic and square root that IEEE 754 makes exact.
#include "corpora/generator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "corpora/paper_setup.hpp"

namespace flotilla::corpora {
namespace {

constexpr Length line_height = 200;
constexpr Length shortest_column = 10 * line_height;
constexpr Length float_grid = 10;

/// Of a thousand words of running English, how many have 1, 2, 3... letters.
constexpr std::array words_of_length = {30, 170, 205, 150, 110, 85, 80, 60, 45, 30, 18, 10, 5, 2};

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<std::uint64_t>(most - least + 1));
  }
  double fraction() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }

  /// With a median of 1.
  double log_normal(double sigma) {
    double normal = -6;
    for (int k = 0; k < 12; ++k) normal += fraction();
    double power = 1 + sigma * normal / 1024;
    for (int k = 0; k < 10; ++k) power *= power;
    return power;
  }

 private:
  std::mt19937_64 engine_;
};

Length word_width(Dice& dice) {
  int rank = dice.between(0, 999);
  Length width = 0;
  for (const int count : words_of_length) {
    width += dice.between(44, 102);
    rank -= count;
    if (rank < 0) break;
  }
  return width;
}

std::vector<Paragraph> make_text(std::int32_t words, Dice& dice) {
  std::vector<Paragraph> text;
  while (words > 0) {
    const bool may_head = !text.empty() && !text.back().heading && words > 10;
    const bool heading = may_head && dice.fraction() < 0.12;
    const int wanted = heading ? dice.between(1, 5) : static_cast<int>(56 * dice.log_normal(0.6));
    Paragraph paragraph{.height = heading ? 280 : line_height,
                        .space = heading ? 52 : 40,
                        .space_after = line_height / 2,
                        .heading = heading};
    paragraph.widths.resize(std::clamp(wanted, 1, words));
    for (Length& width : paragraph.widths) width = word_width(dice) * (heading ? 13 : 10) / 10;
    words -= static_cast<std::int32_t>(paragraph.widths.size());
    text.push_back(std::move(paragraph));
  }
  return text;
}

double area_of(const std::vector<Paragraph>& text) {
  std::int64_t area = 0;
  for (const Paragraph& paragraph : text) {
    for (const Length width : paragraph.widths)
      area += (width + paragraph.space) * paragraph.height;
  }
  return static_cast<double>(area);
}

std::vector<std::int32_t> make_references(const Recipe& recipe, Dice& dice) {
  std::vector<std::int32_t> references;
  for (int k = 0; k < recipe.floats; ++k) {
    const bool follows = k > 0 && dice.fraction() < recipe.clustering;
    references.push_back(follows ? (references.back() + dice.between(0, 60)) % recipe.words
                                 : dice.between(0, recipe.words - 1));
  }
  std::sort(references.begin(), references.end());
  return references;
}

Length on_grid(double length) {
  const double steps =
      std::clamp(length / float_grid + 0.5, 1.0, 1.0 * limits::length / float_grid);
  return static_cast<Length>(steps) * float_grid;
}

std::vector<Float> make_floats(const Recipe& recipe, const Problem& problem, Dice& dice) {
  struct Shape {
    double width;
    double height;
  };
  std::vector<Shape> shapes(recipe.floats);
  double area = 0;
  for (Shape& shape : shapes) {
    shape.width = dice.log_normal(0.22);
    shape.height = shape.width * 0.9 * dice.log_normal(0.25);
    area += shape.width * shape.height;
  }
  if (shapes.empty()) return {};
  const double scale = std::sqrt(recipe.area_ratio * area_of(problem.paragraphs) / area);

  std::vector<Float> floats;
  for (const std::int32_t ref : make_references(recipe, dice)) {
    const Shape shape = shapes[floats.size()];
    const Length width = on_grid(shape.width * scale);
    floats.push_back(
        {width, on_grid(shape.height * scale), ref, paper_styles(width, problem.column)});
  }
  return floats;
}

void require_within(const char* name, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw std::invalid_argument(fmt::format("{} is {}, not from {} to {}", name, value, least, most));
}

}  // namespace

Recipe recipe_of_size(std::optional<std::int64_t> words, std::optional<std::int64_t> floats) {
  const Recipe usual;
  if (!words && floats > 0)
    words = std::min<std::int64_t>(*floats * usual.words / usual.floats, limits::words);
  const std::int64_t count = words.value_or(usual.words);
  return {.words = static_cast<std::int32_t>(count),
          .floats = static_cast<std::int32_t>(floats.value_or(count * usual.floats / usual.words))};
}

Problem generate(const Recipe& recipe) {
  require_within("the number of words", recipe.words, 0, limits::words);
  require_within("the number of floats", recipe.floats, 0, recipe.words > 0 ? limits::floats : 0);
  require_within("the area ratio", recipe.area_ratio, 0, 1000);
  require_within("the clustering", recipe.clustering, 0, 1);
  require_within("the column's width", recipe.column_width, 1, limits::length);
  require_within("the column's height", recipe.column_height, 0, limits::length);

  Dice dice(recipe.seed);
  Problem problem;
  problem.name = fmt::format("generated-{}w-{}f-seed{}", recipe.words, recipe.floats, recipe.seed);
  problem.meta = fmt::format(R"({{"synthetic":true,"seed":{},"area_ratio":{},"clustering":{}}})",
                             recipe.seed, recipe.area_ratio, recipe.clustering);
  problem.column = {recipe.column_width, recipe.column_height, 240};
  problem.min_line_width = std::max(1, recipe.column_width / 3);
  problem.whitespace = {{605, 240}, {762, 480}, {872, 720}, {960, 960}};
  problem.paragraphs = make_text(recipe.words, dice);
  problem.floats = make_floats(recipe, problem, dice);
  if (recipe.column_height == 0) {
    problem.column.height = shortest_column;
    for (const Float& figure : problem.floats) {
      problem.column.height = std::max(problem.column.height, figure.height);
    }
  }
  for (Paragraph& paragraph : problem.paragraphs) paragraph.heading &= recipe.mark_headings;
  validate(problem);
  return problem;
}

}  // namespace flotilla::corpora
