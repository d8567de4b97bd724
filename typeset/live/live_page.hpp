// A page that lays itself out again in the browser: the fixed layout, the engine, the scripts of
// typeset/live/page/, and the document's editions. An edition is the document measured for one
// width of column, with figures no taller than some height. The page picks the one that suits its
// window, and gives that edition's problem the window's height.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "typeset/draw/output.hpp"

namespace flotilla::typeset {

struct LiveOptions {
  std::string algorithm = "sweep";
  /// Does to each edition's problem what the caller did to the fixed layout's.
  std::function<void(Problem&)> add_rules;
};

/// What the fixed layout was made from.
struct LiveSource {
  const Document& document;
  const Galley& galley;
  const Setup& setup;
  const Margins& margins;
  Finish finish;
  std::optional<int> columns;  ///< in a window, if the user chose that
};

Output write_live_html(const Tile& sheet, const LiveSource& source, const LiveOptions& options);

}  // namespace flotilla::typeset
