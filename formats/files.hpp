// Whole files in and out. Every failure is an InputError that names the file.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace flotilla::formats {

inline constexpr std::size_t max_file_bytes = std::size_t{512} << 20;

/// The file's bytes; "-" is standard input. A file past the limit is refused before it is read.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes = max_file_bytes);

/// What messages call the file: its path, or "standard input" for "-".
std::string display_name(const std::filesystem::path& path);

/// Writes all of `bytes` or leaves the old file as it was. Makes missing folders.
/// "-" is standard output; devices and pipes are written in place.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws what `write_file` would, as far as that can be told without changing anything.
void require_writable(const std::filesystem::path& path);

}  // namespace flotilla::formats
