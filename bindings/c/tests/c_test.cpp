#include <flotilla/flotilla.h>
#include <gmock/gmock.h>

#include <memory>
#include <nlohmann/json.hpp>
#include <thread>

#include "formats/files.hpp"

namespace {

using nlohmann::json;
using testing::HasSubstr;

template <class Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

std::string text_of(char* answer) { return Owned<char>(answer, flotilla_free).get(); }
json json_of(char* answer) { return json::parse(text_of(answer)); }

std::string input_error_of(char* answer) {
  const json error = json_of(answer);
  EXPECT_EQ(error.value("kind", ""), "input");
  return error.value("error", "");
}

Owned<flotilla_problem> problem_from(const std::string& text) {
  return {flotilla_problem_new(text.data(), text.size(), nullptr, nullptr), flotilla_problem_free};
}

class CInterface : public testing::Test {
 protected:
  const std::string example =
      flotilla::formats::read_file(FLOTILLA_SOURCE_DIR "/cli/tests/version1/problem.json");
  const Owned<flotilla_problem> problem = problem_from(example);
  const Owned<flotilla_control> control{flotilla_control_new(), flotilla_control_free};
  const Owned<flotilla_space> space{flotilla_space_new(problem.get()), flotilla_space_free};
};

TEST_F(CInterface, SolvesChecksAndCertifies) {
  const std::string layout = text_of(flotilla_solve(example.c_str(), nullptr));
  EXPECT_EQ(json::parse(layout)["cost"], 3);
  EXPECT_EQ(json_of(flotilla_check(example.c_str(), layout.c_str()))["costs"],
            (json{{"distance", 2}, {"whitespace", 1}}));
  const std::string certificate =
      json_of(flotilla_certify(example.c_str(), layout.c_str(), nullptr, nullptr))["certificate"]
          .dump();
  EXPECT_EQ(json_of(flotilla_certify(example.c_str(), layout.c_str(), certificate.c_str(),
                                     "{}"))["finding"],
            "passed");
}

TEST_F(CInterface, RefutesAWorseLayoutAndAFalseCost) {
  json greedy = json_of(flotilla_solve(example.c_str(), R"({"algorithm": "greedy"})"));
  const json verdict =
      json_of(flotilla_certify(example.c_str(), greedy.dump().c_str(), nullptr, nullptr));
  EXPECT_EQ(verdict["finding"], "failed");
  EXPECT_EQ(verdict["better"]["cost"], 3);
  greedy["cost"] = 3;
  EXPECT_EQ(json_of(flotilla_check(example.c_str(), greedy.dump().c_str()))["rule"], "cost");
}

TEST_F(CInterface, AnErrorNamesTheField) {
  json bad = json::parse(example);
  bad["floats"][1]["ref"] = 99;
  EXPECT_THAT(input_error_of(flotilla_solve(bad.dump().c_str(), nullptr)),
              HasSubstr("floats[1].ref"));
  for (const auto& [options, phrase] : {std::pair{R"({"time_limit": -1})", "time_limit"},
                                        {R"({"thread": 2})", "threads"},
                                        {R"({"algorithm": "swep"})", "sweep"},
                                        {"[", "options"}}) {
    EXPECT_THAT(input_error_of(flotilla_solve(example.c_str(), options)), HasSubstr(phrase));
  }
  EXPECT_THAT(input_error_of(flotilla_check(example.c_str(), "{}")), HasSubstr("cost"));
  EXPECT_THAT(input_error_of(flotilla_generate(R"({"words": -1})")), HasSubstr("words"));
  EXPECT_THAT(input_error_of(flotilla_builtin("duk")), HasSubstr("duck"));
  EXPECT_THAT(input_error_of(flotilla_builtin("\xff")), HasSubstr("builtin"));
}

TEST_F(CInterface, NullIsAnErrorAndNoCrash) {
  for (char* answer :
       {flotilla_solve(nullptr, nullptr), flotilla_check(example.c_str(), nullptr),
        flotilla_certify(nullptr, nullptr, nullptr, nullptr), flotilla_problem_json(nullptr),
        flotilla_problem_solve(nullptr, nullptr, nullptr), flotilla_builtin(nullptr),
        flotilla_frontier(space.get(), nullptr), flotilla_layout_of(space.get(), nullptr, 1)}) {
    EXPECT_THAT(input_error_of(answer), HasSubstr("NULL"));
  }
  EXPECT_EQ(flotilla_space_new(nullptr), nullptr);
  EXPECT_EQ(flotilla_steps(nullptr, nullptr, nullptr, 0), -1);
}

TEST_F(CInterface, ACallbackSeesEachLayoutAndMayCancel) {
  struct Watch {
    flotilla_control* control;
    std::vector<json> layouts;
  } watch{control.get(), {}};
  flotilla_on_layout(
      control.get(),
      [](void* data, const char* layout) {
        static_cast<Watch*>(data)->layouts.push_back(json::parse(layout));
        flotilla_cancel(static_cast<Watch*>(data)->control);
      },
      &watch);
  const auto hard = problem_from(text_of(flotilla_builtin("povray-tutorial")));
  const json last = json_of(flotilla_problem_solve(hard.get(), nullptr, control.get()));
  EXPECT_EQ(last["stopped_by"], "cancelled");
  ASSERT_FALSE(watch.layouts.empty());
  EXPECT_EQ(last["cost"], watch.layouts.back()["cost"]);
  EXPECT_EQ(json_of(flotilla_problem_check(hard.get(), watch.layouts[0].dump().c_str()))["finding"],
            "passed");
}

TEST_F(CInterface, APollMayCancelASearchOnItsOwnThread) {
  flotilla_on_poll(
      control.get(), [](void* data) { flotilla_cancel(static_cast<flotilla_control*>(data)); },
      control.get());
  const auto hard = problem_from(text_of(flotilla_builtin("povray-tutorial")));
  EXPECT_EQ(json_of(flotilla_problem_solve(hard.get(), nullptr, control.get()))["stopped_by"],
            "cancelled");
}

TEST_F(CInterface, ASolutionsOutcomeIsItsFileWithNothingPlaced) {
  const Owned<flotilla_solution> solution{
      flotilla_solution_new(problem.get(), nullptr, nullptr, nullptr), flotilla_solution_free};
  json file = json_of(flotilla_solution_json(solution.get()));
  EXPECT_EQ(json_of(flotilla_problem_check(problem.get(), file.dump().c_str()))["finding"],
            "passed");
  file["lines"] = file["floats"] = json::array();
  EXPECT_EQ(json_of(flotilla_solution_outcome(solution.get())), file);

  char* error = nullptr;
  EXPECT_EQ(flotilla_solution_new(problem.get(), R"({"threads": -1})", nullptr, &error), nullptr);
  EXPECT_THAT(input_error_of(error), HasSubstr("threads"));
  EXPECT_THAT(input_error_of(flotilla_solution_json(nullptr)), HasSubstr("solution"));
}

TEST_F(CInterface, ACallbacksExceptionDoesNotCross) {
  flotilla_on_layout(control.get(), [](void*, const char*) { throw 1; }, nullptr);
  EXPECT_EQ(json_of(flotilla_problem_solve(problem.get(), nullptr, control.get()))["kind"],
            "internal");
}

/// The layout that the first step of each state leads to; null at a dead end.
json layout_by_first_steps(const flotilla_space* space) {
  std::vector<std::uint64_t> from, steps;
  const auto state = [&] { return reinterpret_cast<const flotilla_state*>(from.data()); };
  do {
    const flotilla_state* parent = from.empty() ? nullptr : state();
    const std::ptrdiff_t size = flotilla_steps(space, parent, nullptr, 0);
    if (size == 0) return nullptr;
    std::vector<std::uint64_t> children(size / 8);
    EXPECT_EQ(flotilla_steps(space, parent, children.data(), size), size);
    from = children;
    steps.push_back(state()->step);
    const json frontier = json_of(flotilla_frontier(space, state()));
    for (const json& part : frontier.at("parts")) EXPECT_LE(part[1], part[2]) << frontier;
  } while (state()->is_complete == 0);
  json layout = json_of(flotilla_layout_of(space, steps.data(), steps.size()));
  EXPECT_EQ(layout["cost"], state()->s);
  return layout;
}

TEST_F(CInterface, FirstStepsLeadToAnAllowedLayoutUnderAnyRules) {
  int layouts = 0;
  for (int number = 0; number < 200; ++number) {
    const json request{{"seed", 1}, {"case", number}, {"size", "tiny"}, {"extensions", true}};
    const auto random = problem_from(text_of(flotilla_fuzz_case(request.dump().c_str())));
    const Owned<flotilla_space> its{flotilla_space_new(random.get()), flotilla_space_free};
    const json layout = layout_by_first_steps(its.get());
    if (layout.is_null()) continue;
    ++layouts;
    EXPECT_EQ(json_of(flotilla_problem_check(random.get(), layout.dump().c_str()))["finding"],
              "passed");
  }
  EXPECT_GT(layouts, 150);
}

TEST_F(CInterface, StepsThatMakeNoLayoutAreRefused) {
  EXPECT_THAT(input_error_of(flotilla_layout_of(space.get(), nullptr, 0)),
              HasSubstr("complete layout"));
}

TEST_F(CInterface, ABoundOfNothingGivesThePapersSearchByS) {
  flotilla_use_bound(
      control.get(), space.get(), [](void*, const flotilla_state*) { return std::int64_t{0}; },
      nullptr);
  const char* by_r = R"({"algorithm": "astar-r"})";
  EXPECT_EQ(
      json_of(flotilla_problem_solve(problem.get(), by_r, control.get()))["stats"]["expands"],
      json_of(flotilla_solve(example.c_str(), R"({"algorithm": "astar-s"})"))["stats"]["expands"]);
  EXPECT_THAT(input_error_of(flotilla_problem_solve(problem.get(), nullptr, control.get())),
              HasSubstr("only astar-r"));
  EXPECT_THAT(
      input_error_of(flotilla_problem_solve(problem_from(example).get(), by_r, control.get())),
      HasSubstr("another problem"));
}

/// Under the sanitizers, this also fails on a leak.
TEST_F(CInterface, TenThousandCallsOnTwoThreadsAgree) {
  const auto call = [&] {
    for (int round = 0; round < 2500; ++round) {
      ASSERT_THAT(text_of(flotilla_solve(example.c_str(), nullptr)), HasSubstr(R"("cost": 3,)"));
      ASSERT_THAT(text_of(flotilla_solve(example.c_str(), "{")), HasSubstr("error"));
    }
  };
  const std::jthread other(call);
  call();
}

}  // namespace
