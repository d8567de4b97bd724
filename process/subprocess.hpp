// Runs a shell command under a run's limits, and leaves none of its processes behind.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::process {

/// From the SIGTERM that a command gets at a limit to the SIGKILL.
inline constexpr double grace_seconds = 1;
/// How much of a stream is worth keeping.
inline constexpr std::size_t most_log_bytes = 128 << 10;

/// By then, the command had written so many bytes.
struct Arrival {
  std::size_t bytes = 0;
  double seconds = 0;
};

struct CommandResult {
  std::string output;
  std::vector<Arrival> arrivals;
  std::string errors;  ///< as `clipped` leaves them
  int wait_status = 0;
  Stop stopped_by = Stop::none;  ///< `time` for either kind of time
  double stopped_at = 0;
  bool flooded = false;  ///< it wrote more than `output_limit` bytes
  double seconds = 0;
  std::optional<double> read_input_at;

  /// Over all its processes. The last two are sampled.
  double cpu_seconds = 0;
  double asleep_seconds = 0;
  std::uint64_t peak_bytes = 0;

  /// When the output first had this length.
  [[nodiscard]] double seconds_at(std::size_t bytes) const;
};

/// Obeys the time limit, memory limit and cancel token of `options`, and a limit on CPU seconds
/// unless that is 0. The command finds them in its environment, with `settings`, each "NAME=VALUE".
/// Throws std::system_error if the shell cannot be started.
CommandResult run_command(const std::string& command, std::string_view input,
                          std::size_t output_limit, const Options& options, double cpu_limit = 0,
                          const std::vector<std::string>& settings = {});

/// The text, or its two ends if it is over `most_log_bytes`.
std::string clipped(std::string_view text);

/// "exited with status 3" or "was killed by signal 11 (Segmentation fault)".
std::string describe_exit(int wait_status);

}  // namespace flotilla::process
