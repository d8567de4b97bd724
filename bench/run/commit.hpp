#pragma once

#include <string_view>

namespace flotilla::bench {

/// The commit that the program was built from, with "-dirty" after it if files had changed, or
/// "unknown" outside a git checkout. RecordCommit.cmake writes the definition at each build.
std::string_view built_commit();

}  // namespace flotilla::bench
