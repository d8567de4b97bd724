// What `check` does with --certificate and --optimal, once it knows that a layout is allowed.
#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "formats/certificate_file.hpp"
#include "verify/oracles/exhaustive.hpp"

namespace flotilla::cli {

struct OptimalityCheck {
  const Problem& problem;
  const std::string& layout_name;
  verify::Score score;
  /// A layout that gives no style rank is judged by its cost alone.
  bool has_style_rank;
  Options limits;

  /// Each prints its verdict.
  [[nodiscard]] Exit with_certificate(const formats::Certificate& certificate) const;
  /// `better_file` gets the best layout found, if that beats this one.
  [[nodiscard]] Exit by_search(const std::optional<std::string>& better_file) const;
};

}  // namespace flotilla::cli
