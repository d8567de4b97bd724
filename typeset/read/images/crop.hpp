// The part of a picture that a word processor shows.
#pragma once

#include <memory>
#include <string_view>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

/// An image's title begins so if what follows is the `margins` below.
inline constexpr std::string_view crop_mark = "flotilla-crop:";

/// `margins` are the percentages to cut from the left, top, right and bottom. The pixels that are
/// cut are gone, so no output holds them. Null if it cannot be done.
std::shared_ptr<const Image> cropped(const Image& image, std::string_view margins);

}  // namespace flotilla::typeset
