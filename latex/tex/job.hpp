// Runs the author's TeX on a paper. All that it writes goes to a temporary folder.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "latex/tex/errors.hpp"
#include "typeset/read/source/workroom.hpp"

namespace flotilla::latex {

/// A limit or an interruption stopped TeX.
class TexStopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether TeX can be given the file's name between braces.
bool is_fit_for_tex(const std::string& name);

class Job {
 public:
  /// `limits` hold for each command. Throws InputError if the source cannot be used.
  Job(const std::filesystem::path& source, Options limits);

  /// pdflatex, lualatex or xelatex. Throws InputError, with what to install, if it is not there.
  void use_engine(const std::string& engine);
  /// Whether the runs from now on are measured, and the plan that they follow.
  void prepare(bool records, const std::string& plan) const;

  /// Runs TeX, BibTeX and the like until the references settle.
  std::optional<TexError> settle();
  std::optional<TexError> run_once();
  /// pdfTeX would do this through the shell. Whether there was anything to convert.
  bool convert_eps_pictures();

  /// The job's file with that extension, or nothing.
  [[nodiscard]] std::string read(const std::string& extension) const;
  /// All the .aux files.
  [[nodiscard]] std::string auxiliaries() const;
  /// The contents, the lists of figures and the like, which a run writes and the next one reads.
  [[nodiscard]] std::string lists() const;
  /// The author's own files that the last runs read, from the source's folder.
  [[nodiscard]] std::vector<std::string> sources() const;
  [[nodiscard]] int runs() const { return runs_; }

 private:
  /// Gives what the command printed if it failed.
  std::optional<std::string> run(const std::string& command, const std::string& program);
  [[nodiscard]] std::optional<TexError> explain(const std::optional<std::string>& failure) const;
  /// Those that the last run names in its list of files after `verb`.
  [[nodiscard]] std::vector<std::filesystem::path> files_after(std::string_view verb) const;

  std::filesystem::path source_;
  std::filesystem::path folder_;
  std::string name_;  ///< the job's
  std::string engine_;
  Options limits_;
  typeset::Workroom room_;
  int runs_ = 0;
};

}  // namespace flotilla::latex
