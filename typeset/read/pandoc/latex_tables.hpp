// LaTeX's tables, without what Pandoc would drop or give up on.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// Pandoc gives up on a table, and prints its markup, if it has a kind of column that packages add.
std::string with_plain_columns(std::string_view latex);

/// Each `longtable` with only its first head and its last foot, since the others are for its
/// breaks.
std::string with_unbroken_tables(std::string_view latex);

}  // namespace flotilla::typeset
