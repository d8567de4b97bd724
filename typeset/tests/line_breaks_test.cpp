// Hyphenation, and breaking lines that are already placed.
#include "typeset/measure/line_breaks.hpp"

#include "typeset/measure/hyphenator.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// Two lines 1000 wide. Broken between words, the first has 400 to spare.
struct LooseLine : testing::Test {
  std::vector<Piece> pieces{{280, 40}, {280, 40}, {300, 0, 50}, {300, 40}, {300}};
  std::vector<Slot> slots{{1000, 200, 2}, {1000, 200, 5}};

  std::size_t first_end() {
    break_lines(pieces, slots);
    return slots[0].end;
  }
};

TEST_F(LooseLine, TakesASyllable) { EXPECT_EQ(first_end(), 3); }

TEST_F(LooseLine, LeavesAReferenceOnItsLine) {
  pieces[2].line = 1;
  EXPECT_EQ(first_end(), 2);
}

TEST_F(LooseLine, TakesNothingTallerThanItself) {
  pieces[2].height = slots[1].height = 300;
  EXPECT_EQ(first_end(), 2);
}

TEST_F(LooseLine, NeedsRoomForTheHyphen) {
  pieces[2].hyphen = 90;
  EXPECT_EQ(first_end(), 2);
}

TEST_F(LooseLine, StaysIfNothingFits) {
  pieces[4].width = 2000;
  EXPECT_EQ(first_end(), 2);
}

TEST(Hyphenator, BreaksOnlyOrdinaryWords) {
  const Hyphenator english(read("<html lang=en-NZ><p>x"));
  EXPECT_THAT(english.points("“navigation,”"), ElementsAre(6, 7, 9));
  for (const char* word :
       {"London", "navigation2", "NAVIGATION", "navigation.org", "/navigation"}) {
    EXPECT_THAT(english.points(word), IsEmpty()) << word;
  }
}

TEST(Hyphenator, NeedsToKnowTheLanguage) {
  EXPECT_TRUE(Hyphenator(read(prose)));
  EXPECT_FALSE(Hyphenator(read("<p>Die Fähre legte um sieben ab und drehte langsam nach Norden.")));
  EXPECT_FALSE(Hyphenator(read("<html lang='../hyphen/hyph_en'>" + prose)));
}

}  // namespace
}  // namespace flotilla::typeset
