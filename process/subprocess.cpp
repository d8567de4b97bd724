#include "process/subprocess.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <system_error>
#include <thread>
#include <utility>

#include "process/keeper.hpp"
#include "process/process_tree.hpp"
#include "process/stopwatch.hpp"

namespace flotilla::process {
namespace {

constexpr int poll_milliseconds = 5;
/// A command that has been told to stop may still grow by this much.
constexpr double memory_overshoot = 1.1;
constexpr std::uint64_t bytes_of_a_shell = 4 << 20;

[[noreturn]] void throw_errno(const char* call) {
  throw std::system_error(errno, std::generic_category(), call);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) throw_errno("cannot open a channel to the solver");
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  [[nodiscard]] int get() const { return number_; }
  void reset() {
    if (number_ >= 0) close(std::exchange(number_, -1));
  }

 private:
  int number_;
};

struct Pipe {
  Descriptor reader;
  Descriptor writer;

  static Pipe open() {
    std::array ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("pipe");
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
  }

  /// Appends some of what is waiting, and says whether there was any.
  bool read_into(std::string& text) {
    if (reader.get() < 0) return false;
    std::array<char, 65536> buffer;
    const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
    if (count == 0) reader.reset();
    if (count > 0) text.append(buffer.data(), count);
    return count > 0;
  }
};

/// Standard input is a file in memory, so a solver that never reads it cannot block us.
class InputFile {
 public:
  explicit InputFile(std::string_view text) {
    while (!text.empty()) {
      const ssize_t count = write(get(), text.data(), text.size());
      if (count < 0 && errno != EINTR) throw_errno("write");
      if (count > 0) text.remove_prefix(count);
    }
    lseek(get(), 0, SEEK_SET);
    const std::array<timespec, 2> never_read{{{0, 0}, {0, UTIME_OMIT}}};
    futimens(get(), never_read.data());
  }

  [[nodiscard]] int get() const { return file_.get(); }

  /// One who opens /dev/stdin has an offset of their own, but still leaves a time of access.
  [[nodiscard]] bool was_read() const {
    struct stat status = {};
    return lseek(get(), 0, SEEK_CUR) > 0 || (fstat(get(), &status) == 0 && status.st_atime > 0);
  }

 private:
  Descriptor file_{memfd_create("problem", MFD_CLOEXEC)};
};

std::vector<std::string> with_limits(std::vector<std::string> settings, const Options& options,
                                     double cpu_limit) {
  const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  settings.insert(settings.end(), {fmt::format("FLOTILLA_TIME_LIMIT={}", options.time_limit),
                                   fmt::format("FLOTILLA_CPU_LIMIT={}", cpu_limit),
                                   fmt::format("FLOTILLA_MEMORY_LIMIT={}", options.memory_limit),
                                   fmt::format("FLOTILLA_THREADS={}",
                                               options.threads > 0 ? options.threads : cores)});
  return settings;
}

class RunningCommand {
 public:
  RunningCommand(const std::string& command, std::string_view input, const Options& options,
                 double cpu_limit, const std::vector<std::string>& settings)
      : options_(options),
        cpu_limit_(cpu_limit),
        input_(input),
        keeper_(command, with_limits(settings, options, cpu_limit),
                {input_.get(), output_.writer.get(), errors_.writer.get(), reports_.writer.get()}) {
    for (Pipe* pipe : {&output_, &errors_, &reports_}) pipe->writer.reset();
  }

  CommandResult follow(std::size_t output_limit) && {
    while (!is_over() && result_.output.size() <= output_limit) {
      std::array waiting{pollfd{output_.reader.get(), POLLIN, 0},
                         pollfd{errors_.reader.get(), POLLIN, 0},
                         pollfd{reports_.reader.get(), POLLIN, 0}};
      poll(waiting.data(), waiting.size(), poll_milliseconds);
      result_.seconds = stopwatch_.seconds();
      read_some();
      if (!result_.read_input_at && input_.was_read()) result_.read_input_at = result_.seconds;
      // Until the shell has started, its memory is a copy of ours, and is not the solver's.
      if (!report_ || is_over()) continue;
      if (result_.seconds >= next_sample_) sample();
      if (result_.stopped_by == Stop::none) stop_at_a_limit();
    }
    keeper_.end();
    while (result_.output.size() <= output_limit && read_some()) {
    }
    result_.flooded = result_.output.size() > output_limit;
    result_.errors = clipped(result_.errors);
    const KeeperReport report = report_.value_or(KeeperReport{});
    result_.wait_status = report.wait_status;
    result_.cpu_seconds = std::max(result_.cpu_seconds, report.cpu_seconds);
    return std::move(result_);
  }

 private:
  /// After a SIGTERM the shell may well die first, so then we wait for every process.
  [[nodiscard]] bool is_over() const {
    if (reports_.reader.get() < 0) return true;
    if (result_.stopped_by == Stop::none) return report_ && report_->shell_ended;
    return result_.seconds >= result_.stopped_at + grace_seconds ||
           exceeds_memory(memory_overshoot);
  }

  [[nodiscard]] bool exceeds_memory(double factor) const {
    return options_.memory_limit > 0 && static_cast<double>(result_.peak_bytes) >
                                            factor * static_cast<double>(options_.memory_limit);
  }

  bool read_some() {
    std::string reports;
    const bool reported = reports_.read_into(reports);
    if (reports.size() >= sizeof(KeeperReport)) {
      std::memcpy(&report_.emplace(), &reports[reports.size() - sizeof(KeeperReport)],
                  sizeof(KeeperReport));
    }
    const bool complained = errors_.read_into(result_.errors);
    if (result_.errors.size() > 4 * most_log_bytes) result_.errors = clipped(result_.errors);
    const bool wrote = output_.read_into(result_.output);
    if (wrote) result_.arrivals.push_back({result_.output.size(), result_.seconds});
    return reported || complained || wrote;
  }

  void sample() {
    const TreeUsage usage = usage_below(keeper_.process());
    sample_memory(usage);
    result_.cpu_seconds = std::max(result_.cpu_seconds, usage.cpu_seconds);
    // One sample alone may fall in the instant that a process takes to start another.
    if (usage.asleep && asleep_at_) result_.asleep_seconds += result_.seconds - *asleep_at_;
    asleep_at_ = usage.asleep ? std::optional(result_.seconds) : std::nullopt;
    next_sample_ = result_.seconds + poll_milliseconds / 1000.0;
  }

  /// The sum of the resident sizes is quick to get, and right unless the processes share much.
  void sample_memory(const TreeUsage& usage) {
    std::uint64_t& peak = result_.peak_bytes;
    if (usage.resident_bytes - usage.largest_bytes <= bytes_of_a_shell) {
      peak = std::max(peak, usage.resident_bytes);
      return;
    }
    peak = std::max(peak, usage.largest_bytes);
    if (usage.resident_bytes <= peak || result_.seconds < next_page_count_) return;
    const Stopwatch counting;
    peak = std::max(peak, distinct_resident_bytes(usage.processes));
    // The count walks every page table, and holds up the command while it does.
    next_page_count_ = result_.seconds + 10 * counting.seconds();
  }

  void stop_at_a_limit() {
    if (options_.cancel.stop_requested()) {
      result_.stopped_by = Stop::cancelled;
    } else if ((options_.time_limit > 0 && result_.seconds >= options_.time_limit) ||
               (cpu_limit_ > 0 && result_.cpu_seconds >= cpu_limit_)) {
      result_.stopped_by = Stop::time;
    } else if (exceeds_memory(1)) {
      result_.stopped_by = Stop::memory;
    } else {
      return;
    }
    result_.stopped_at = result_.seconds;
    keeper_.signal_all(SIGTERM);
  }

  const Options& options_;
  double cpu_limit_;
  InputFile input_;
  Pipe output_ = Pipe::open();
  Pipe errors_ = Pipe::open();
  Pipe reports_ = Pipe::open();
  Keeper keeper_;
  Stopwatch stopwatch_;
  std::optional<KeeperReport> report_;
  std::optional<double> asleep_at_;
  double next_sample_ = 0;
  double next_page_count_ = 0;
  CommandResult result_;
};

}  // namespace

double CommandResult::seconds_at(std::size_t bytes) const {
  const auto arrival = std::ranges::lower_bound(arrivals, bytes, {}, &Arrival::bytes);
  return arrival == arrivals.end() ? seconds : arrival->seconds;
}

CommandResult run_command(const std::string& command, std::string_view input,
                          std::size_t output_limit, const Options& options, double cpu_limit,
                          const std::vector<std::string>& settings) {
  return RunningCommand(command, input, options, cpu_limit, settings).follow(output_limit);
}

std::string clipped(std::string_view text) {
  constexpr std::string_view gap = "\n[... flotilla left out the middle ...]\n";
  constexpr std::size_t each_end = (most_log_bytes - gap.size()) / 2;
  if (text.size() <= most_log_bytes) return std::string(text);
  return fmt::format("{}{}{}", text.substr(0, each_end), gap, text.substr(text.size() - each_end));
}

std::string describe_exit(int wait_status) {
  if (!WIFSIGNALED(wait_status)) {
    return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
  }
  const char* name = sigdescr_np(WTERMSIG(wait_status));
  return fmt::format("was killed by signal {} ({})", WTERMSIG(wait_status),
                     name ? name : "unknown");
}

}  // namespace flotilla::process
