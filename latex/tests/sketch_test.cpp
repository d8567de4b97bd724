// Sketches of made-up galleys, and whether the engine can then set them.
#include "latex/plan/sketch.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "latex/plan/trial.hpp"

namespace flotilla::latex {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::IsEmpty;

constexpr int lines_in_a_column = 40;
constexpr Scaled line = 12 * point;

/// With the rules of LaTeX's article.
Galley galley_of(int lines, int columns) {
  const Glue wide_gap{20 * point, 4 * point};
  const Glue narrow_gap{12 * point, 2 * point};
  Galley galley{.columns = columns,
                .height = lines_in_a_column * line - 2 * point,
                .top_skip = 10 * point,
                .max_depth = 5 * point,
                .line = line};
  FloatRules& rules = galley.rules;
  rules.top_number = rules.wide_number = 2;
  rules.bottom_number = 1;
  rules.total_number = 3;
  rules.top_fraction = rules.wide_fraction = 0.7;
  rules.bottom_fraction = 0.3;
  rules.text_fraction = 0.2;
  rules.page_fraction = rules.wide_page_fraction = 0.5;
  rules.from_text = rules.wide_from_text = wide_gap;
  rules.between = rules.wide_between = rules.in_text = narrow_gap;
  for (int index = 0; index < lines; ++index) {
    galley.chunks.push_back({.before = {.whole = {3 * point}, .penalty = 0},
                             .height = 7 * point,
                             .depth = 2 * point,
                             .page = index / (lines_in_a_column * columns)});
  }
  return galley;
}

GalleyFloat& add_float(Galley& galley, int reference, int lines, int sequence = 0) {
  return galley.floats.emplace_back(GalleyFloat{.serial = galley.floats.size(),
                                                .sequence = sequence,
                                                .height = lines * line,
                                                .specifier = {.top = true},
                                                .source = reference + 1,
                                                .references = {reference},
                                                .is_first_cited_here = true,
                                                .earliest = 1});
}

std::vector<Unit> sketch(const Galley& galley, int pages) {
  return sketch_units(galley, {.allowance = {pages}}, anchors_of(galley), 0);
}

auto is_unit(std::size_t index, bool is_given_up) {
  return testing::AllOf(Field(&Unit::floats, ElementsAre(index)),
                        Field(&Unit::is_given_up, is_given_up));
}

TEST(Sketch, GivesUpOneTallFloatForTwoShortOnes) {
  Galley galley = galley_of(200, 1);
  add_float(galley, 42, 24, 0);
  add_float(galley, 42, 8, 1);
  add_float(galley, 42, 8, 1);
  EXPECT_THAT(sketch(galley, 7),
              ElementsAre(is_unit(1, false), is_unit(2, false), is_unit(0, true)));
}

/// On the second page the float would push its reference to the third, unless that page ends early.
TEST(Sketch, EndsAColumnEarlyOnlyIfThePagesAllow) {
  Galley galley = galley_of(178, 1);
  add_float(galley, 75, 20);
  EXPECT_THAT(sketch(galley, 6), ElementsAre(is_unit(0, false)));
  EXPECT_THAT(sketch(galley, 5), ElementsAre(is_unit(0, true)));
  EXPECT_THAT(sketch(galley, 4), IsEmpty());
}

TEST(Sketch, KeepsAnOverfullFloatToItsSide) {
  for (const Side side : {Side::first, Side::second}) {
    Galley galley = galley_of(240, 2);
    add_float(galley, 100, 10).side = side;
    const std::vector<Unit> units = sketch(galley, 4);
    ASSERT_THAT(units, ElementsAre(is_unit(0, false)));
    EXPECT_EQ(units[0].earliest, side == Side::first ? 80 : 120);
  }
}

TEST(Sketch, TheEngineDoesAsWellWithinTheClasssRules) {
  std::mt19937 dice(1);
  const auto below = [&](unsigned count) { return static_cast<int>(dice() % count); };
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    Galley galley = galley_of(300, 1 + below(2));
    for (int reference = 10 + below(40); reference < 250; reference += below(50)) {
      const int lines = 3 + below(22);
      GalleyFloat& each = add_float(galley, reference, lines, below(2));
      each.is_wide = galley.columns == 2 && below(4) == 0;
      each.specifier = {
          .here = !each.is_wide && below(2) == 0, .top = true, .bottom = below(2) == 0};
    }
    const SearchSetup setup{.allowance = {.pages = 20, .holes = 20}};
    const std::vector<int> anchors = anchors_of(galley);
    const double squeeze = below(3) / 2.0;
    const std::vector<Unit> units = sketch_units(galley, setup, anchors, squeeze);
    ASSERT_EQ(units.size(), galley.floats.size());
    EXPECT_TRUE(keeps_order(galley, units));

    std::int64_t work = 0;
    const std::optional<Trial> trial =
        try_arrangement(galley, setup, anchors, {units, squeeze}, work);
    if (!trial) FAIL() << "the engine refuses it";
    EXPECT_EQ(trial->plan.merit.breaches, 0);
    EXPECT_LE(trial->plan.merit.misses, std::ranges::count_if(units, &Unit::is_given_up));
  }
}

}  // namespace
}  // namespace flotilla::latex
