// How captions number figures and how text mentions them: "Fig. 3", "Figures 2.1 and 2.2", "図3".
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::typeset {

struct Mention {
  std::string label;  ///< the same for "Fig. 3" and "figure 3", and another for "Plate 3"
  std::size_t begin = 0;
  std::size_t end = 0;
};

std::vector<Mention> find_mentions(std::string_view text);

/// The mention with which a caption opens.
std::optional<Mention> opening_label(std::string_view caption);

/// True for "Figure 3. A cat", and false for the sentence "Figure 3 shows a cat".
bool reads_as_caption(std::string_view text);

}  // namespace flotilla::typeset
