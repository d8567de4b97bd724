// Problems made to be awkward: columns of a few lines, and lengths that often coincide.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>

namespace flotilla::verify {

enum class Scale : std::uint8_t {
  tiny,     ///< up to 24 words and 4 floats
  small,    ///< up to 80 words and 10 floats
  medium,   ///< 100 to 400 words, and up to 12 floats
  mixed,    ///< one in 32 small, one in 512 medium, and the rest tiny
  large,    ///< 1,000 to 4,000 words, and 10 to 40 floats, with a certificate for their oracle
  growing,  ///< tiny at first, and then each larger size joins in: for a hunt of few cases
};

/// The first of tiny, small, medium and large whose counts of words and floats it keeps within.
Scale scale_of(const Problem& problem);

/// Case `number` of a seed: always valid, and the same with every compiler. With `extensions`, it
/// uses a random combination of them.
Problem random_problem(std::uint64_t seed, std::uint64_t number, Scale scale, bool extensions);

}  // namespace flotilla::verify
