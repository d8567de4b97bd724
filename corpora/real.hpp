// The real corpus: measurements of published documents, which docs/corpus.md describes.
#pragma once

#include <flotilla/problem.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::corpora {

/// NAME, NAME-a4 and NAME-window for each document.
std::vector<std::string> real_names();

/// latex-NAME for each paper that was measured in its own class.
std::vector<std::string> latex_names();

/// Unpacks the problem, if that is one of either's names.
std::optional<Problem> real_problem(std::string_view name);

}  // namespace flotilla::corpora
