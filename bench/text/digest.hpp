#pragma once

#include <string>
#include <string_view>

namespace flotilla::bench {

/// Sixteen hex digits.
std::string digest_of(std::string_view bytes);

}  // namespace flotilla::bench
