// Each check of the audit can fail. The program's tests in cli/tests/ run real TeX.
#include "latex/audit/audit.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "latex/tex/carried.hpp"

namespace flotilla::latex {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

/// Two pages of text, with a figure at the top of each.
Record sound_record() {
  Record record;
  for (const int page : {0, 1}) {
    record.pages.push_back({page + 1, std::to_string(page + 1)});
    const Item text{.kind = Item::Kind::box, .height = 400 * point, .letters = {900, 77}};
    record.columns.push_back({.part = 1,
                              .page = page,
                              .text_height = 500 * point,
                              .room = 400 * point,
                              .items = {text}});
    record.floats.push_back({.type = "figure",
                             .numbers = {std::to_string(page + 1)},
                             .part = 1,
                             .width = 300 * point,
                             .height = 80 * point,
                             .spots = {{page, 0, 700 * point}}});
  }
  record.columns[0].shortening = 20 * point;
  record.overfull.push_back({false, 3 * point, 1});
  return record;
}

std::vector<Complaint> complaints_after(const std::function<void(Record&)>& change,
                                        std::string_view aux = "\\citation{a}\n\\citation{b}\n") {
  Record changed = sound_record();
  change(changed);
  const Run before{sound_record(), outcome_of(sound_record(), false),
                   numbering_in("\\citation{a}\n\\citation{b}\n", "")};
  return audit(before, {changed, outcome_of(changed, false), numbering_in(aux, "")});
}

auto says(const char* text) { return ElementsAre(Field(&Complaint::text, HasSubstr(text))); }

TEST(Audit, PassesAFloatThatOnlyMoved) {
  EXPECT_THAT(complaints_after([](Record& run) { run.floats[1].spots[0] = {0, 0, 600 * point}; }),
              testing::IsEmpty());
}

TEST(Audit, FindsWhatWasLost) {
  EXPECT_THAT(complaints_after([](Record& run) { run.floats[0].spots.clear(); }), says("lost"));
  EXPECT_THAT(complaints_after([](Record& run) { run.floats.pop_back(); }),
              says("number of floats"));
  EXPECT_THAT(complaints_after([](Record& run) { run.columns[1].items[0].letters.hash = 1; }),
              says("text changed"));
  EXPECT_THAT(complaints_after([](Record&) {}, "\\citation{b}\n\\citation{a}\n"),
              says("order changed"));
}

TEST(Audit, FindsFloatsOutOfPlace) {
  EXPECT_THAT(complaints_after([](Record& run) { run.floats[1].spots[0] = {0, 0, 650 * point}; }),
              says("overprint"));
  EXPECT_THAT(
      complaints_after([](Record& run) { std::swap(run.floats[0].spots, run.floats[1].spots); }),
      says("figure 2 came before figure 1"));
  EXPECT_THAT(complaints_after([](Record& run) { run.floats[0].room = Spot{0, 0, 690 * point}; }),
              says("missed the room"));
  EXPECT_THAT(complaints_after([](Record& run) { run.floats[0].height += point; }), says("height"));
}

TEST(Audit, FindsWorsePages) {
  EXPECT_THAT(complaints_after([](Record& run) { run.overfull[0].excess += point; }),
              says("overfull"));
  EXPECT_THAT(complaints_after([](Record& run) { run.overfull.push_back({true, point, 1}); }),
              says("overfull"));
  EXPECT_THAT(complaints_after([](Record& run) { run.pages.push_back({3, "3"}); }),
              says("page was added"));
  EXPECT_THAT(complaints_after([](Record& run) { run.columns[0].items[0].height = 200 * point; }),
              says("quarter blank"));
}

TEST(Audit, FindsWhatRunsIntoTheMargins) {
  const auto hang = [](Record& run) {
    run.columns[0].items.push_back({.kind = Item::Kind::box, .overhang = 90 * point});
  };
  EXPECT_THAT(complaints_after(hang), says("note in the margin"));
  EXPECT_THAT(complaints_after([](Record& run) { run.columns[0].shortening = 0; }),
              says("enlargethispage"));
  for (const bool is_first : {true, false}) {
    const auto protrude = [&](Record& run) {
      run.columns[1].is_one_of_two = true;
      run.columns[1].is_first = is_first;
      run.columns[1].items[0].protrusion = 90 * point;
    };
    EXPECT_THAT(complaints_after(protrude), says(is_first ? "next column" : "off the paper"));
  }
}

TEST(Numbering, HasALabelsNumberButNotItsPage) {
  const auto of = [](std::string_view aux) { return numbering_in(aux, ""); };
  EXPECT_EQ(of("\\newlabel{eq}{{{3}a}{4}}\n"), of("\\newlabel{eq}{{{3}a}{5}}\n"));
  EXPECT_NE(of("\\newlabel{eq}{{{3}a}{4}}\n"), of("\\newlabel{eq}{{{3}b}{4}}\n"));
}

TEST(Carried, AMovedLabelNeedsAnotherRunOnlyIfItsPageIsPrinted) {
  const Carried read{"\\newlabel{a}{{1}{4}}\n\\newlabel{b}{{2}{5}}\n"};
  const Carried written{"\\newlabel{b}{{2}{4}}\n\\newlabel{a}{{1}{4}}\n"};
  EXPECT_TRUE(has_same_pages(read, written, false));
  EXPECT_FALSE(has_same_pages(read, written, true));
  EXPECT_FALSE(has_same_text(read, {"\\newlabel{a}{{1}{4}}\n"}));
}

}  // namespace
}  // namespace flotilla::latex
