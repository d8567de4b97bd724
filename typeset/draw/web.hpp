// What the HTML and SVG writers share. Lengths here are in CSS pixels.
#pragma once

#include <string>
#include <string_view>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// The sheet with pixels for its unit. A text's font size is then its `scale` times `em`.
Tile in_pixels(const Tile& sheet, double points_per_unit);

/// To two decimal places, without trailing zeros.
std::string number(double value);
std::string css_colour(Colour colour);

std::string base64(std::string_view bytes);

/// With no added hyphen, which is only shown, so that a page's text is still the document's.
std::string html_text_of(const TextMark& mark);

/// Where the link leads, as it is and escaped for an attribute.
std::string address_of(const Link& link);
std::string href_of(const Link& link);
std::string figure_id(int figure);

/// A `data:` address. An SVG image is drawn afresh, so that none of its scripts or links remain.
std::string data_address(const Image& image);

/// A CSS class "fN" for each font of the drawing, with the glyphs that it uses embedded.
std::string font_styles(const Drawing& drawing);

std::string svg_fills(const Drawing& drawing);
std::string svg_strokes(const Drawing& drawing);

}  // namespace flotilla::typeset
