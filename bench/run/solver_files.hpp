// The files that someone else's solver is made of. Its results are reused only while they stay the
// same.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace flotilla::bench {

/// The programs and scripts that a command names, and the Python modules that those import from
/// their own folder.
std::vector<std::filesystem::path> files_of_command(const std::string& command);

/// Changes with the content of any of the files, or of any file in one that is a folder. It passes
/// over hidden files, Python's caches and folders of results. Empty if there is no file.
std::string digest_of_files(const std::vector<std::filesystem::path>& paths);

}  // namespace flotilla::bench
