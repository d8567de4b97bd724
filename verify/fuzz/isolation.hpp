// Runs numbered tests in child processes, so that a crash or a hang is a finding like any other.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>

namespace flotilla::verify {

/// A test calls this before each of its stages. It restarts the clock that detects a hang.
using EnterStage = std::function<void(std::size_t stage)>;

/// Returns what went wrong, at any length, or an empty string.
using NumberedTest = std::function<std::string(std::uint64_t number, const EnterStage& enter)>;

struct Hunt {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  int jobs = 1;
  double hang_seconds = 10;  ///< for one stage
  /// Called every few milliseconds with the next number to start. After a false, none starts.
  std::function<bool(std::uint64_t next)> go_on;
  std::stop_token cancel;  ///< also ends the tests that have started
};

struct FailedTest {
  std::uint64_t number = 0;
  std::size_t stage = 0;
  std::string symptom;
};

struct HuntResult {
  std::uint64_t next = 0;  ///< every test before this one ran, and only `failed` failed
  std::optional<FailedTest> failed;
};

/// Finds the failing test with the lowest number, whatever the number of jobs.
HuntResult first_failure(const Hunt& hunt, const NumberedTest& test);

}  // namespace flotilla::verify
