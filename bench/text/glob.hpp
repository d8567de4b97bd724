#pragma once

#include <string>

namespace flotilla::bench {

/// As the shell would, but a bracket also matches itself, since the names of variants have them.
bool matches_glob(const std::string& pattern, const std::string& name);

}  // namespace flotilla::bench
