// The temporary folder that TeX writes to, so that nothing beside the paper changes.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "latex/tex/carried.hpp"
#include "typeset/read/source/workroom.hpp"

namespace flotilla::latex {

/// A limit or an interruption stopped TeX.
class TexStopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether TeX can be given the file's name between braces.
bool is_fit_for_tex(const std::string& name);

class Workspace {
 public:
  /// `limits` hold for each command. Throws InputError if the source cannot be used.
  Workspace(const std::filesystem::path& source, Options limits);

  [[nodiscard]] const std::filesystem::path& source() const { return source_; }

  /// Runs a command in the paper's folder. $ROOM is this folder, and $JOB the job's name. Gives
  /// what it printed if it failed, and throws TexStopped at a limit.
  std::optional<std::string> run(const std::string& command, const std::string& program) const;

  void write(const std::string& name, std::string_view bytes) const { room_.write(name, bytes); }
  /// The job's file with that extension. One that is not there reads as empty.
  void write_own(const std::string& extension, std::string_view bytes) const;
  [[nodiscard]] std::string read_own(const std::string& extension) const;

  /// Starts from what the author's last build left, if anything. Whether it did.
  bool borrow_last_build() const;
  /// Hides that again, and whatever a failed run has left.
  void start_afresh() const;
  /// pdfTeX would do this through the shell. Whether there was anything to convert.
  bool convert_eps_pictures() const;

  [[nodiscard]] Carried carried() const;
  /// What BibTeX, Biber and makeindex would read.
  [[nodiscard]] std::string inputs_of_tools() const;
  /// The author's own files that the last run read, from the paper's folder.
  [[nodiscard]] std::vector<std::string> sources() const;

 private:
  [[nodiscard]] std::string read_all(std::string_view extensions) const;

  std::filesystem::path source_;
  std::filesystem::path folder_;
  std::string name_;  ///< the job's
  Options limits_;
  typeset::Workroom room_;
};

}  // namespace flotilla::latex
