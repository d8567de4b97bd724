#include "cli/out_of_memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <string_view>

#include "cli/command.hpp"

namespace flotilla::cli {
namespace {

void on_crash(int number) {
  if (is_out_of_memory()) {
    constexpr std::string_view message = "flotilla: error: out of memory\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    _exit(static_cast<int>(Exit::no_layout));
  }
  raise(number);
}

}  // namespace

bool is_out_of_memory() {
  if (errno == ENOMEM) return true;
  // More than a thread's stack, since failing to start one is how it often shows.
  constexpr std::size_t bytes = 16 << 20;
  void* probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return probe == MAP_FAILED || munmap(probe, bytes) != 0;
}

void exit_cleanly_when_out_of_memory() {
  for (const int number : {SIGABRT, SIGSEGV, SIGTRAP}) {
    struct sigaction action = {};
    // A sanitizer's handler says more.
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = on_crash;
    action.sa_flags = SA_RESETHAND;
    sigaction(number, &action, nullptr);
  }
}

}  // namespace flotilla::cli
