// Properties of certificates. Each returns what it found wrong, or an empty string.
#pragma once

#include <flotilla/solve.hpp>
#include <string>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

/// The algorithm's certificate, by way of its file, proves what it claims, and the oracles agree.
std::string certificate_holds(Subject& subject, const std::string& algorithm,
                              const Options& options);

/// Neither that certificate's cuts, nor changed, random or truncated ones, prove a score that the
/// algorithm's own layout beats.
std::string forgery_fails(Subject& subject, const std::string& algorithm, const Options& options);

}  // namespace flotilla::verify
