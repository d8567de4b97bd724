// The problem file of docs/formats.md. Reading is strict, and throws InputError.
#pragma once

#include <filesystem>
#include <flotilla/problem.hpp>
#include <string>
#include <string_view>

namespace flotilla::formats {

class Json;

/// A validated problem from a file's bytes, in any Unicode encoding. `file` is for messages.
Problem parse_problem(std::string_view bytes, const std::string& file);

/// The same, from a value within a larger JSON text.
Problem parse_problem(const Json& object);

/// "-" is standard input. A problem with no name takes the file's.
Problem read_problem(const std::filesystem::path& path);

/// The file's text: a paragraph or a float to a line, and a final newline.
std::string problem_to_json(const Problem& problem);

/// Sixteen hex digits that change with anything a solver sees, but not with `name` or `meta`.
std::string problem_digest(const Problem& problem);

/// `validate`, with its fault as an InputError that names `file`.
void validate_input(const Problem& problem, const std::string& file);

}  // namespace flotilla::formats
