// The problems inside the program: synthetic stand-ins for the eight documents of the paper's
// evaluation, and the real corpus.
#pragma once

#include <flotilla/problem.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::corpora {

/// The stand-ins, from the easiest to the hardest, as in the paper's tables.
std::vector<std::string_view> builtin_names();

/// The problems of the group "paper", "real" or "latex", or else just the name itself.
std::vector<std::string> builtin_group(std::string_view name);

/// A stand-in or a real problem. Throws InputError for any other name.
Problem builtin_problem(std::string_view name);

/// The stand-ins.
std::vector<Problem> builtin_corpus();

}  // namespace flotilla::corpora
