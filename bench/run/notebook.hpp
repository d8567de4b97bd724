// An experiment's results on disk: what had finished before, and each new run as it arrives.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/journal.hpp"
#include "bench/results/merge.hpp"
#include "bench/results/output_folder.hpp"
#include "bench/run/experiment.hpp"

namespace flotilla::bench {

/// What to do with results that the folder already holds.
enum class Earlier : std::uint8_t {
  resume,             ///< go on from them; an InputError if their build, limits or problems differ
  resume_or_replace,  ///< go on if they are a part of this experiment, or else set them aside
  replace,            ///< set them aside
};

class Notebook {
 public:
  /// The runs of the algorithms named in `redo` are set aside first.
  Notebook(const std::filesystem::path& folder, const Experiment& experiment, Earlier earlier,
           const std::vector<std::string>& redo = {});

  /// What became of the earlier results, to tell the user.
  [[nodiscard]] const std::vector<std::string>& notices() const { return notices_; }
  /// The experiment's runs that have finished, those of other shards in this folder included.
  [[nodiscard]] const ResultSet& results() const { return results_; }
  /// The shard's tasks that had not finished when the notebook was opened.
  [[nodiscard]] const std::vector<Task>& pending() const { return pending_; }
  [[nodiscard]] const OutputFolder& folder() const { return folder_; }

  void record(Result result, const std::string& drawing);
  /// A sentence for the report.
  void note(const std::string& sentence) { results_.notes.push_back(sentence); }

 private:
  JournalText take_stock(const Experiment& experiment, Earlier earlier,
                         const std::vector<std::string>& redo);
  void adopt(const JournalText& text, const Experiment& experiment, bool keep_strangers);
  void tell_of_reuse(const Experiment& experiment);
  void set_aside(const std::string& reason);

  OutputFolder folder_;
  ResultSet results_;
  std::optional<Plan> unwritten_plan_;
  std::vector<Task> pending_;
  std::vector<std::string> notices_;
  std::optional<Journal> results_file_;
  std::optional<Journal> drawings_file_;
};

}  // namespace flotilla::bench
