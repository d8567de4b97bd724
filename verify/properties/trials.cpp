#include "verify/properties/trials.hpp"

#include <fmt/core.h>

#include "verify/properties/answers.hpp"
#include "verify/properties/bundles.hpp"
#include "verify/properties/ceiling.hpp"
#include "verify/properties/certificates.hpp"
#include "verify/properties/lemmas.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {
namespace {

/// When every algorithm is tried, this work limit keeps the unpruned ones from taking most of the
/// time. Sweep is exempt, as its proof and its threads only get going on longer runs.
constexpr std::uint64_t short_run = 8'000;

using Property = std::string (*)(Subject&, const std::string&, const Options&);

class TrialList {
 public:
  explicit TrialList(const Options& limits) : limits_(limits) {}

  std::vector<Trial> trials;

  void add_everything() {
    trials = {{"monotonic", "", "", 2, penalties_are_monotonic},
              {"admissible", "", "", 4, bounds_are_admissible},
              {"frontier", "", "", 32, frontier_decides_future},
              {"lending", "", "", 1, lent_steps_are_own},
              {"ceiling", "", "", 1, costs_stay_under_ceiling},
              {"round-trip", "", "", 16, files_round_trip}};
    for (const Algorithm& row : solvers()) {
      if (is_external(row.name)) continue;
      const std::uint32_t rarity = row.name.starts_with("plain-") ? 8 : 1;
      if (!row.name.ends_with("-N")) {
        add_algorithm(std::string(row.name), rarity, row.name != "sweep");
        continue;
      }
      for (const int size : {0, 1, 2, 4, 512}) {
        const auto name = fmt::format("{}{}", row.name.substr(0, row.name.size() - 1), size);
        const bool cuts = name.starts_with("sweep-cuts-");
        if (find_solver(name)) add_algorithm(name, cuts ? 2 : 4 * rarity, !cuts);
      }
    }
  }

  /// `rarity` thins out all its trials.
  void add_algorithm(const std::string& name, std::uint32_t rarity, bool kept_short) {
    options_ = limits_;
    if (kept_short && (limits_.work_limit == 0 || limits_.work_limit > short_run)) {
      options_.work_limit = short_run;
    }
    const Algorithm row = *find_solver(name);
    const auto add = [&](const char* property, Property test, const std::string& setting,
                         std::uint32_t one_in, const Options& options) {
      trials.push_back({property, name, setting, one_in * rarity, [=](Subject& subject) {
                          Options told = options;
                          if (row.needs_optimum) told.known_optimum = subject.optimum().most.cost;
                          return test(subject, name, told);
                        }});
    };
    add("agreement", answer_is_right, "", 1, options_);
    if (is_external(name)) return;
    if (name.starts_with("sweep")) {
      add("certificate", certificate_holds, "", 1, options_);
      add("forgery", forgery_fails, "", 2, options_);
      for (const std::uint64_t work : {64, 2048, 50'000}) {
        add("certificate", certificate_holds, fmt::format("a work limit of {}", work), 16,
            with(&Options::work_limit, work));
      }
    }
    if (row.needs_optimum) add("agreement", answer_untold, "no optimum given", 32, options_);
    if (row.exact) add("doubling", doubling_doubles_cost, "", 64, options_);

    for (const std::uint64_t work : {1, 2, 4, 8, 16, 32, 64, 256, 2048}) {
      add("limits", answer_is_right, fmt::format("a work limit of {}", work), 128,
          with(&Options::work_limit, work));
    }
    for (const std::uint64_t bytes : {1, 1 << 12, 1 << 18}) {
      add("limits", answer_is_right, fmt::format("a memory limit of {}", bytes), 256,
          with(&Options::memory_limit, bytes));
    }
    std::stop_source cancelled;
    cancelled.request_stop();
    add("limits", answer_is_right, "a cancelled token", 256,
        with(&Options::cancel, cancelled.get_token()));

    for (const int threads : {2, 3, 8}) {
      Options options = with(&Options::threads, threads);
      const std::uint32_t one_in = name.starts_with("sweep") ? 32 : 1024;
      add("threads", threads_change_nothing, fmt::format("{} threads", threads), one_in, options);
      options.work_limit = 20 * threads * threads;
      add("threads", threads_change_nothing,
          fmt::format("{} threads and a work limit of {}", threads, options.work_limit), 4 * one_in,
          options);
    }
  }

 private:
  template <class Value>
  [[nodiscard]] Options with(Value Options::* field, const Value& value) const {
    Options options = options_;
    options.*field = value;
    return options;
  }

  /// It then finds the optimum for itself, under no work limit, so hard problems are passed over.
  static std::string answer_untold(Subject& subject, const std::string& name, const Options& told) {
    Options options = told;
    options.known_optimum.reset();
    return subject.optimum().known() ? answer_is_right(subject, name, options) : "";
  }

  const Options& limits_;
  Options options_;  ///< of the algorithm being added
};

}  // namespace

std::string Trial::title() const {
  return property + (algorithm.empty() ? "" : " of " + short_name(algorithm)) +
         (setting.empty() ? "" : ", with " + setting);
}

std::vector<Trial> list_trials(const std::vector<std::string>& algorithms, const Options& limits) {
  TrialList list(limits);
  if (algorithms.empty()) list.add_everything();
  for (const std::string& name : algorithms) list.add_algorithm(name, 1, false);
  return std::move(list.trials);
}

std::vector<Trial> list_long_trials(const Options& limits) {
  return list_trials({"sweep", "sweep-cuts-1", "beam-8"}, limits);
}

}  // namespace flotilla::verify
