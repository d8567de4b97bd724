#include <gmock/gmock.h>
#include <unistd.h>

#include <flotilla/files.hpp>

namespace flotilla {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;
using testing::ThrowsMessage;

const fs::path stored = FLOTILLA_SOURCE_DIR "/cli/tests/version1";

class PublicFiles : public testing::Test {
 protected:
  PublicFiles() { fs::create_directories(folder); }
  ~PublicFiles() override { fs::remove_all(folder); }

  const fs::path folder =
      fs::temp_directory_path() / ("flotilla-files-" + std::to_string(getpid()));
  Problem problem = load_problem(stored / "problem.json");
};

TEST_F(PublicFiles, AProblemAndItsLayoutComeBack) {
  save_problem(folder / "problem.json", problem);
  EXPECT_EQ(load_problem(folder / "problem.json"), problem);
  const Solution solution = solve(problem);
  save_layout(folder / "layout.json", {"mine", solution});
  const SavedLayout saved = load_layout(folder / "layout.json");
  EXPECT_EQ(saved.algorithm, "mine");
  EXPECT_EQ(saved.solution.layout, solution.layout);
}

TEST_F(PublicFiles, AVerdictGivesTheCostsOrTheBrokenRule) {
  Layout layout = solve(problem).layout;
  EXPECT_THAT(check_layout(problem, layout).costs,
              ElementsAre(Pair("distance", 2), Pair("whitespace", 1)));
  --layout.cost;
  const LayoutVerdict verdict = check_layout(problem, layout);
  EXPECT_FALSE(verdict.ok());
  EXPECT_EQ(verdict.broken_rule, "cost");
}

TEST_F(PublicFiles, AStoredLayoutWithExtensionsPasses) {
  EXPECT_TRUE(check_layout(load_problem(stored / "extended-problem.json"),
                           load_layout(stored / "extended-layout.json"))
                  .ok());
}

TEST_F(PublicFiles, BadInputIsNamedAndNotWritten) {
  EXPECT_THAT([] { problem_from_json("{", "mine.json"); },
              ThrowsMessage<std::runtime_error>(HasSubstr("mine.json")));
  problem.floats[1].ref = 99;
  EXPECT_THROW(save_problem(folder / "bad.json", problem), InvalidProblem);
  EXPECT_FALSE(fs::exists(folder / "bad.json"));
}

}  // namespace
}  // namespace flotilla
