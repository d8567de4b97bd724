// What `compare` is to run, and in which order.
#pragma once

#include <cstddef>
#include <filesystem>
#include <flotilla/problem.hpp>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bench/results/result.hpp"

namespace flotilla::bench {

struct Subject {
  Problem problem;
  ProblemFacts facts;
};

struct Contender {
  std::string name;
  std::string algorithm;  ///< as `verify::run_solver` takes it
  int threads = 0;        ///< 0 for those of the experiment's limits
  /// What someone else's solver is made of.
  std::vector<std::filesystem::path> files;
  std::string solver_digest;
};

/// Share `number` of `count`, from 1.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;
};

struct Task {
  const Subject* subject = nullptr;
  const Contender* contender = nullptr;
  int repeat = 1;

  [[nodiscard]] RunKey key() const { return {subject->facts.name, contender->name, repeat}; }
};

struct Experiment {
  std::vector<Subject> subjects;
  std::vector<Contender> contenders;
  int repeats = 1;
  Limits limits;
  bool count_instructions = false;
  Shard shard;
  std::string command;   ///< that would run all of it again
  bool certify = false;  ///< each optimum that a run claims
  std::uint64_t seed = 1;

  /// Adds the problem, unless it is there already. A name that another has taken gets a number.
  void add_problem(Problem problem, const std::string& variant = "", bool synthetic = false);
  /// Adds the algorithm, unless it is there already.
  void add_algorithm(const std::string& name);
  /// Adds a file or folder to those of the outside solver of that name, or of all of them if the
  /// name is empty. False if there is no such solver.
  bool add_dependency(const std::string& name, const std::filesystem::path& path);
  /// Gives each algorithm that can use threads a contender for each count.
  void vary_threads(const std::vector<int>& counts);

  [[nodiscard]] int most_threads() const;
  /// For someone else's solver. Every solver gets the same, so that their runs can be paired.
  [[nodiscard]] std::int32_t seed_of(const ProblemFacts& problem, int repeat) const;
  [[nodiscard]] Plan plan() const;
  /// This shard's runs: a round for each repeat, with the long runs first in each.
  [[nodiscard]] std::vector<Task> tasks() const;

 private:
  std::map<std::string, std::string> digest_by_name_;
};

/// Every algorithm of ours, with a few sizes of each family.
std::vector<std::string> default_algorithms();

}  // namespace flotilla::bench
