// Runs the author's TeX on a paper, no more often than its references need.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "latex/tex/errors.hpp"
#include "latex/tex/workspace.hpp"

namespace flotilla::latex {

/// What must be right when the runs end.
enum class Settled : std::uint8_t { text, page_numbers };

class Job {
 public:
  explicit Job(const Workspace& space);

  /// pdflatex, lualatex or xelatex. Throws InputError, with what to install, if it is not there.
  void use_engine(const std::string& engine);
  /// For the runs from now on.
  void use_plan(const std::string& plan);
  void stop_recording() { records_ = is_set_ = false; }

  std::optional<TexError> settle(Settled wanted);

  /// Of the last run.
  [[nodiscard]] const std::string& log() const { return log_; }
  [[nodiscard]] bool is_settled(Settled wanted) const;
  [[nodiscard]] const std::optional<TexError>& tool_warning() const { return tool_warning_; }
  [[nodiscard]] int runs() const { return runs_; }

 private:
  std::optional<TexError> run_tex(bool is_draft);
  std::optional<TexError> run_tools();

  const Workspace& space_;
  std::string engine_;
  bool records_ = true;
  bool is_set_ = false;  ///< the last run was no draft, and had the present plan
  Carried read_;         ///< by the last run
  Carried written_;
  std::string tools_read_;
  std::optional<TexError> tool_warning_;
  std::string log_;
  int runs_ = 0;
};

}  // namespace flotilla::latex
