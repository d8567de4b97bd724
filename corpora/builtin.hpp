// The built-in corpus: synthetic stand-ins for the eight documents of the paper's evaluation.
#pragma once

#include <flotilla/problem.hpp>
#include <string_view>
#include <vector>

namespace flotilla::corpora {

/// From the easiest to the hardest, as in the paper's tables.
std::vector<std::string_view> builtin_names();

/// Throws InputError for a name that is not one of those.
Problem builtin_problem(std::string_view name);

std::vector<Problem> builtin_corpus();

}  // namespace flotilla::corpora
