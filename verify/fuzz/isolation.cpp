#include "verify/fuzz/isolation.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <memory>
#include <system_error>
#include <thread>
#include <vector>

#include "process/stopwatch.hpp"
#include "process/subprocess.hpp"
#include "verify/properties/answers.hpp"

namespace flotilla::verify {
namespace {

constexpr int most_jobs = 1024;

/// What a worker is doing, where the parent can read it even after the worker has died.
struct alignas(64) Slot {
  std::atomic<std::uint64_t> number;
  std::atomic<std::uint64_t> stage;
  std::atomic<std::uint64_t> stages_entered;
  std::atomic<bool> finished;
  std::uint64_t symptom_start;
  std::uint64_t symptom_length;
};

/// Lives in zero-filled shared memory.
struct Board {
  std::atomic<std::uint64_t> next;
  std::atomic<bool> closed;
  std::atomic<std::uint64_t> mailbox_used;
  std::array<Slot, most_jobs> slots;
};

struct Unmap {
  void operator()(Board* board) const { munmap(board, sizeof(Board)); }
};

std::unique_ptr<Board, Unmap> map_board() {
  void* memory =
      mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return std::unique_ptr<Board, Unmap>(static_cast<Board*>(memory));
}

/// A file in memory that carries the workers' symptoms to the parent.
class Mailbox {
 public:
  Mailbox() : descriptor_(memfd_create("symptoms", MFD_CLOEXEC)) {
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "memfd_create");
  }
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox() { close(descriptor_); }

  void post(Slot& slot, std::atomic<std::uint64_t>& used, const std::string& symptom) const {
    slot.symptom_start = used.fetch_add(symptom.size());
    slot.symptom_length = symptom.size();
    if (pwrite(descriptor_, symptom.data(), symptom.size(), slot.symptom_start) < 0) _exit(1);
  }

  [[nodiscard]] std::string fetch(const Slot& slot) const {
    std::string symptom(slot.symptom_length, '?');
    if (pread(descriptor_, symptom.data(), symptom.size(), slot.symptom_start) < 0) {
      throw std::system_error(errno, std::generic_category(), "pread");
    }
    return symptom;
  }

 private:
  int descriptor_;
};

[[noreturn]] void work(Board& board, Slot& slot, const Mailbox& mailbox, std::uint64_t end,
                       const NumberedTest& test) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  signal(SIGINT, SIG_IGN);  // Ctrl-C is for the parent, and must not look like a crash.
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const EnterStage enter = [&](std::size_t stage) {
    slot.stage = stage;
    ++slot.stages_entered;
  };
  std::string symptom;
  // However short the hunt, it runs a test: one that ran none would pass anything.
  while ((slot.number = board.next++) < end) {
    try {
      symptom = test(slot.number, enter);
    } catch (const std::exception& error) {
      symptom = fmt::format("threw \"{}\"", error.what());
    }
    if (!symptom.empty() || board.closed) break;
  }
  if (!symptom.empty()) board.closed = true;
  mailbox.post(slot, board.mailbox_used, symptom);
  slot.finished = true;
  _exit(0);
}

class Worker {
 public:
  Worker(pid_t process, const Slot& slot) : process_(process), slot_(&slot) {}

  /// Nothing while it runs; then its symptom, which is empty if all its tests passed.
  std::optional<std::string> outcome(const Mailbox& mailbox, double hang_seconds) {
    int status = 0;
    if (waitpid(process_, &status, WNOHANG) == process_) {
      return slot_->finished ? mailbox.fetch(*slot_)
                             : "crashed: it " + process::describe_exit(status);
    }
    if (const std::uint64_t entered = slot_->stages_entered; entered != stages_seen_) {
      stages_seen_ = entered;
      in_stage_ = {};
    }
    if (in_stage_.seconds() < hang_seconds) return std::nullopt;
    end();
    return fmt::format("{}: no answer in {:g} s", hang_symptom, hang_seconds);
  }

  void end() const {
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }

  [[nodiscard]] const Slot& slot() const { return *slot_; }

 private:
  pid_t process_;
  const Slot* slot_;
  std::uint64_t stages_seen_ = 0;
  process::Stopwatch in_stage_;
};

}  // namespace

HuntResult first_failure(const Hunt& hunt, const NumberedTest& test) {
  const auto board = map_board();
  const Mailbox mailbox;
  board->next = hunt.begin;
  std::vector<Worker> workers;
  for (int job = 0; job < std::clamp(hunt.jobs, 1, most_jobs); ++job) {
    Slot& slot = board->slots[job];
    slot.number = hunt.begin;
    const pid_t process = fork();
    if (process == 0) work(*board, slot, mailbox, hunt.end, test);
    if (process > 0) workers.emplace_back(process, slot);
  }
  if (workers.empty()) throw std::system_error(errno, std::generic_category(), "fork");

  HuntResult result{hunt.end};
  std::chrono::microseconds pause(100);
  while (!workers.empty()) {
    std::this_thread::sleep_for(pause);
    pause = std::min(pause * 5 / 4, std::chrono::microseconds(10'000));
    const bool stop = hunt.cancel.stop_requested();
    if (stop || (hunt.go_on && !hunt.go_on(std::min<std::uint64_t>(board->next, hunt.end)))) {
      board->closed = true;
    }
    std::erase_if(workers, [&](Worker& worker) {
      const std::optional<std::string> symptom = worker.outcome(mailbox, hunt.hang_seconds);
      const std::uint64_t number = worker.slot().number;
      if (!symptom) {
        if (!stop && number < result.next) return false;
        worker.end();
        result.next = std::min(result.next, number);
      } else if (!symptom->empty() && (!result.failed || number < result.failed->number)) {
        board->closed = true;
        result.failed = FailedTest{number, worker.slot().stage, *symptom};
        result.next = std::min(result.next, number + 1);
      }
      return true;
    });
  }
  result.next = std::min<std::uint64_t>(result.next, board->next);
  return result;
}

}  // namespace flotilla::verify
