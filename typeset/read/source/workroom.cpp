#include "typeset/read/source/workroom.hpp"

#include <glib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/owned.hpp"

namespace flotilla::typeset {
namespace {

using GlibText = Owned<gchar, g_free>;

/// In the child, before it becomes the program. All of these outlast that.
void impose_limits(void* seconds) {
  for (const auto& [resource, most] : {std::pair<decltype(RLIMIT_CORE), rlim_t>{RLIMIT_CORE, 0},
                                       {RLIMIT_FSIZE, 4 * max_document_bytes},
                                       {RLIMIT_DATA, 2 * max_program_bytes}}) {
    const rlimit limit{most, most};
    setrlimit(resource, &limit);
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  alarm(*static_cast<unsigned*>(seconds));
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t k = 0; k < words.size(); ++k) pointers[k] = words[k].data();
  return pointers;
}

}  // namespace

bool is_installed(const std::string& program) {
  return GlibText(g_find_program_in_path(program.c_str())) != nullptr;
}

Workroom::Workroom() {
  const GlibText made(g_dir_make_tmp("flotilla-XXXXXX", nullptr));
  if (!made)
    throw formats::InputError(g_get_tmp_dir(), "", "a temporary folder cannot be made here");
  path_ = std::filesystem::canonical(made.get()).string();
}

Workroom::~Workroom() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void Workroom::write(const std::string& name, std::string_view bytes) const {
  // No file here outlasts us, so none is worth the wait for the disk.
  std::ofstream file(path_ + "/" + name, std::ios::binary);
  if (!(file << bytes << std::flush))
    throw formats::InputError(path_, "", "a temporary file cannot be written here");
}

std::string Workroom::read(const std::string& name) const {
  return formats::read_file(path_ + "/" + name);
}

std::optional<std::string> Workroom::run(std::vector<std::string> words, std::size_t input_bytes,
                                         std::vector<std::string> environment) const {
  const GlibText program(g_find_program_in_path(words[0].c_str()));
  if (!program) return words[0] + " is not installed";
  words[0] = program.get();
  environment.insert(environment.end(), {"LC_ALL=C.UTF-8", "HOME=" + path_});
  auto seconds = static_cast<unsigned>(max_program_seconds +
                                       (max_program_seconds_per_mib * input_bytes >> 20));
  gchar* said = nullptr;
  gint status = 0;
  const bool started = g_spawn_sync(path_.c_str(), pointers_to(words).data(),
                                    pointers_to(environment).data(), G_SPAWN_STDOUT_TO_DEV_NULL,
                                    impose_limits, &seconds, nullptr, &said, &status, nullptr) != 0;
  const GlibText complaint(said);
  if (!started) return words[0] + " cannot be started";
  if (status == 0) return std::nullopt;
  if (!WIFSIGNALED(status)) return complaint.get();
  return WTERMSIG(status) == SIGALRM ? "it took more than " + std::to_string(seconds) + " seconds"
                                     : g_strsignal(WTERMSIG(status));
}

}  // namespace flotilla::typeset
