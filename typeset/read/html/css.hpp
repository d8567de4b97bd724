// As much CSS as tells what is hidden, what is emphasised, and how large a picture is.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Fills `Node::styles` from <style>, local style sheets and the `style` attribute. Selectors may
/// have tags, classes, ids, and descendant and child combinators; other rules are skipped, and
/// so are @media rules that would not hold on a wide screen.
void apply_styles(Node& root,
                  const std::function<std::string(std::string_view address)>& linked_sheet);

/// A length in pixels. A percentage is of `whole`, or unknown if that is 0.
std::optional<double> pixels(std::string_view length, double whole = 0);

}  // namespace flotilla::typeset
