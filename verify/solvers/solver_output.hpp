// Finds the answers in what someone else's solver printed: JSON objects, among any other text.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "formats/layout_file.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {

struct PrintedAnswer {
  std::size_t end = 0;                     ///< the offset after its last byte
  formats::LayoutFile file;                ///< with the status `limit` if it holds no layout
  std::optional<std::string> unsupported;  ///< why the problem is beyond the solver
  Counters counters;
  std::string remark;  ///< on fields of its `stats` that are not kept
};

/// An answer is an object with a list of `lines`, or with the status "limit" or "unsupported".
/// Calls `take` for each, and throws InputError for one of the wrong form. Returns what is wrong
/// with the last thing, after all of them, that may have been meant as one; or "".
std::string for_each_answer(std::string_view output,
                            const std::function<void(PrintedAnswer)>& take);

}  // namespace flotilla::verify
