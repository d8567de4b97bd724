// A keeper process stands between us and the shell. It adopts every orphan of the command, so even
// one that calls setsid stays in a tree that we can find, measure and kill.
#pragma once

#include <sys/types.h>

#include <array>
#include <csignal>
#include <string>
#include <vector>

namespace flotilla::process {

/// Sent when the shell has started, when it has ended, and when the last process has.
struct KeeperReport {
  bool shell_ended = false;
  int wait_status = SIGKILL;  ///< the shell's
  double cpu_seconds = 0;     ///< of all that have ended
};

class Keeper {
 public:
  /// `descriptors` are the command's input, output and errors, and the pipe for the reports, which
  /// closes when the last process has ended. `settings`, each "NAME=VALUE", join its environment.
  Keeper(const std::string& command, const std::vector<std::string>& settings,
         std::array<int, 4> descriptors);
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper() { end(); }

  [[nodiscard]] pid_t process() const { return process_; }
  void signal_all(int number) const;
  /// Kills whatever is left, and waits for it.
  void end();

 private:
  pid_t process_ = -1;
};

}  // namespace flotilla::process
