#include "process/keeper.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <string_view>
#include <system_error>
#include <thread>

#include "process/process_tree.hpp"

namespace flotilla::process {
namespace {

constexpr int report_descriptor = 3;

/// Ours, with the settings in place of any of the same names. It points into both.
std::vector<const char*> environment_with(const std::vector<std::string>& settings) {
  std::vector<const char*> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::string_view name = text.substr(0, text.find('=') + 1);
    if (std::ranges::none_of(settings, [&](auto& setting) { return setting.starts_with(name); })) {
      environment.push_back(*entry);
    }
  }
  for (const std::string& setting : settings) environment.push_back(setting.c_str());
  environment.push_back(nullptr);
  return environment;
}

/// In a process group of its own, with every signal at its default.
pid_t start_shell(const char* command, const char* const* environment) {
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  const std::array<const char*, 4> words{"sh", "-c", command, nullptr};
  pid_t shell = 0;
  if (posix_spawn(&shell, "/bin/sh", nullptr, &attributes, const_cast<char**>(words.data()),
                  const_cast<char**>(environment)) != 0) {
    _exit(1);
  }
  return shell;
}

double cpu_seconds_of_the_reaped() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/// Runs after fork in a program with threads, so it makes system calls only.
[[noreturn]] void keep(const char* command, const char* const* environment,
                       std::array<int, 4> descriptors, pid_t parent) {
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, nullptr);
  setpgid(0, 0);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  if (getppid() != parent) _exit(1);
  for (int& descriptor : descriptors) descriptor = fcntl(descriptor, F_DUPFD, 4);
  for (int target = 0; target < 4; ++target) dup2(descriptors[target], target);
  closefrom(4);
  fcntl(report_descriptor, F_SETFD, FD_CLOEXEC);
  signal(SIGCHLD, SIG_DFL);
  const pid_t shell = start_shell(command, environment);
  KeeperReport report;
  const auto send = [&] {
    if (write(report_descriptor, &report, sizeof report) < 0) kill(-shell, SIGKILL);
  };
  send();

  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  sigaddset(&signals, SIGHUP);
  while (true) {
    if (sigwaitinfo(&signals, nullptr) == SIGHUP) kill(-shell, SIGKILL);
    int status = 0;
    pid_t ended = 0;
    bool shell_ended_now = false;
    while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
      if (ended != shell) continue;
      report = {true, status};
      shell_ended_now = true;
    }
    report.cpu_seconds = cpu_seconds_of_the_reaped();
    if (shell_ended_now || ended < 0) send();
    if (ended < 0) _exit(0);
  }
}

}  // namespace

Keeper::Keeper(const std::string& command, const std::vector<std::string>& settings,
               std::array<int, 4> descriptors) {
  const std::vector<const char*> environment = environment_with(settings);
  const pid_t self = getpid();
  process_ = fork();
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (process_ == 0) keep(command.c_str(), environment.data(), descriptors, self);
}

void Keeper::signal_all(int number) const {
  for (const pid_t process : descendants(process_)) kill(process, number);
}

void Keeper::end() {
  while (process_ > 0 && waitpid(process_, nullptr, WNOHANG) == 0) {
    kill(process_, SIGHUP);
    signal_all(SIGKILL);
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  process_ = -1;
}

}  // namespace flotilla::process
