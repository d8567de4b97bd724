#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <thread>

#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

std::atomic<int> first_signal;
std::atomic<std::int64_t> first_signal_ms;
sem_t signal_arrived;

void on_signal(int number) {
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first_ms = 0;
  if (first_signal_ms.compare_exchange_strong(first_ms, now_ms)) {
    first_signal = number;
    sem_post(&signal_arrived);
  } else if (now_ms - first_ms > 200) {  // `timeout` sends its one signal twice
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

/// A handler may not take the locks that stopping a token needs, so it wakes a thread that does.
std::stop_token watch_signals() {
  const std::stop_source source;
  sem_init(&signal_arrived, 0, 0);
  std::thread([source = source]() mutable {
    while (sem_wait(&signal_arrived) != 0) {
    }
    source.request_stop();
  }).detach();
  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  return source.get_token();
}

void print_labelled(std::string_view label, int colour, std::string_view message) {
  const std::string shown =
      takes_colour(stderr) ? fmt::format("\x1B[1;{}m{}\x1B[0m", colour, label) : std::string(label);
  std::fputs(fmt::format("flotilla: {}: {}\n", shown, formats::printable(message, 4000)).c_str(),
             stderr);
}

}  // namespace

bool is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool takes_colour(std::FILE* stream) {
  const char* no_colour = std::getenv("NO_COLOR");
  return is_terminal(stream) && (no_colour == nullptr || *no_colour == '\0');
}

void print_error(std::string_view message) { print_labelled("error", 31, message); }

void print_warning(std::string_view message) { print_labelled("warning", 33, message); }

std::stop_token interrupt_token() {
  static const std::stop_token token = watch_signals();
  return token;
}

int interrupting_signal() { return first_signal; }

}  // namespace flotilla::cli
