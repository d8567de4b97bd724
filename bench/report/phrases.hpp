// Words that several of a report's sentences and tables share.
#pragma once

#include <cstddef>
#include <string>

#include "bench/scores/contest.hpp"

namespace flotilla::bench {

/// "the document", "both documents", "all 9 documents" or "3 of 9 documents".
std::string share_of(std::size_t part, std::size_t whole);

/// An interval from two documents can reach absurdly far, so this gives "> 1,000,000".
std::string format_ratio(double ratio);
/// " (95% interval: 1.04 to 2.54)", or "" if it has none.
std::string describe_interval(const Estimate& ratio);
/// The same for the span that stands in for an interval.
std::string describe_span(const Ratio& ratio);

/// How the other stands to the baseline: "slower", "equal within 5%" and the like.
std::string describe_margin(const Contest& result);

}  // namespace flotilla::bench
