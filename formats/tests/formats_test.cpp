// Problem and layout files. The messages for bad problems are tested through the program.
#include <gtest/gtest.h>

#include <set>

#include "corpora/known_optima.hpp"
#include "formats/files.hpp"
#include "formats/json.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"
#include "formats/tests/complaint.hpp"

namespace flotilla::formats {
namespace {

std::string version_1(const std::string& name) {
  return read_file(FLOTILLA_SOURCE_DIR "/cli/tests/version1/" + name);
}

TEST(ProblemFile, Version1FilesAreWrittenBackByteForByte) {
  for (const char* name : {"problem.json", "extended-problem.json"}) {
    EXPECT_EQ(problem_to_json(parse_problem(version_1(name), name)), version_1(name));
  }
}

TEST(ProblemFile, ExtensionFieldsReachTheirMembers) {
  const Problem problem = parse_problem(version_1("extended-problem.json"), "f");
  EXPECT_EQ(problem.rules,
            (Rules{1, 2, 3, 4, 5, 6, 7, true, 1, true, 3, Anchor::middle, true, true}));
  EXPECT_TRUE(problem.paragraphs[0].heading);
  EXPECT_EQ(problem.paragraphs[1].wordings.at(0), (Wording{{5, 7, 4}, {2, 2, 1}, {1, 1, 0}, 2}));
  EXPECT_EQ(problem.paragraphs[2].break_before, Break::page);
  EXPECT_EQ(problem.floats[0], (Float{8, 4, 3, {Style::left, Style::right}, {2, 0}, {{6, 3, 1}}}));
}

TEST(ProblemFile, TheSmallProblemsRoundTripAndHaveDistinctDigests) {
  std::set<std::string> digests;
  for (corpora::KnownOptimum& known : corpora::small_optima()) {
    known.problem.name += " \"\\\n\xC3\xA9";
    EXPECT_EQ(parse_problem(problem_to_json(known.problem), "f"), known.problem);
    digests.insert(problem_digest(known.problem));
  }
  EXPECT_EQ(digests.size(), 200U);
}

TEST(ProblemFile, TheDigestIsStableAndIgnoresOnlyNameAndMeta) {
  Problem problem = parse_problem(version_1("problem.json"), "f");
  const std::string stored_in_results = "d9cff11786348746";
  EXPECT_EQ(problem_digest(problem), stored_in_results);
  problem.name = "other";
  problem.meta = R"({"a":1})";
  EXPECT_EQ(problem_digest(problem), stored_in_results);
  problem.rules.right_to_left = true;
  EXPECT_NE(problem_digest(problem), stored_in_results);
}

TEST(LayoutFile, EveryFieldRoundTrips) {
  const Layout layout{.cost = Cost{1} << 60,
                      .style_rank = 2,
                      .lines = {{1, 2, 3, 4, true, {-(std::int64_t{1} << 40), 6, 7, 8}}},
                      .floats = {{9, 10, Style::gap, 1, true, {11, 12, 13, 14}}},
                      .wordings = {0, 1},
                      .rebroken = Rebroken{15, {4}}};
  const LayoutFile written{"exec:say \"hi\"",
                           {Status::feasible, Stop::work, layout, 16, {17, 18, 19, 4e-5, 20}}};
  const LayoutFile read = parse_layout(layout_to_json(written), "f");
  EXPECT_EQ(read.solution.layout, layout);
  EXPECT_EQ(read.solution.stopped_by, Stop::work);
  EXPECT_EQ(read.solution.stats.seconds, 4e-5);
  EXPECT_TRUE(read.has_boxes && read.has_style_rank);
  EXPECT_EQ(layout_to_json(read), layout_to_json(written));
}

TEST(LayoutFile, AForeignLayoutNeedsOnlyCostLinesAndFloats) {
  const LayoutFile read = parse_layout(R"({"cost": 3.0, "solver": "mine", "style_rank": null,
      "lines": [{"column": 0, "top": -2, "first_word": 0, "words": 3}], "floats": []})",
                                       "f");
  EXPECT_EQ(read.solution.status, Status::feasible);
  EXPECT_EQ(read.solution.layout, (Layout{.cost = 3, .lines = {{0, -2, 0, 3}}}));
  EXPECT_FALSE(read.has_boxes || read.has_style_rank);
  EXPECT_EQ(parse_layout(R"({"status": "limit"})", "f").solution.status, Status::limit);
}

TEST(LayoutFile, AMalformedOneIsRefused) {
  const auto about = [](const std::string& text) {
    return complaint([&] { parse_layout(text, "f"); });
  };
  EXPECT_EQ(about(R"({"lines": [], "floats": []})"), "f: the field 'cost' is missing");
  EXPECT_EQ(about(R"({"cost": 1, "lines": [{"column": 4294967296}]})"),
            "f: lines[0].column: 4294967296 is past the limit of 2147483647");
  EXPECT_EQ(about(version_1("problem.json")),
            "f: format: expected 'flotilla-layout', but found 'flotilla-problem'");
  EXPECT_EQ(about(R"({"version": 2})"),
            "f: version: version 2 is newer than this program, which reads version 1");
}

TEST(JsonLines, MessagesGiveTheLine) {
  EXPECT_EQ(complaint([] { JsonDocument(R"({"a": [1, {}]})", "f", 7).root()["a"].integer(); }),
            "f: line 7: a: expected an integer, but found a list");
  EXPECT_EQ(complaint([] { JsonDocument(R"({"a": )", "f", 7).root(); }),
            "f: line 7, column 7: broken JSON: unexpected end; is the file cut short?");
}

}  // namespace
}  // namespace flotilla::formats
