#include "verify/model/canvas/canvas.hpp"

namespace flotilla::verify {
namespace {

std::int64_t floor_divide(std::int64_t number, std::int64_t divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

/// What does not fit can begin to fit only where a float or a column ends, so only those are tried.
template <class Fits>
Position first_fit(const Canvas& canvas, std::span<const Rect> floats, Position cursor,
                   Length length, Length margin, const Fits& fits) {
  Length y = canvas.y_of(cursor);
  for (std::int64_t column = canvas.column_of(cursor);; ++column, y = 0) {
    while (y + length <= canvas.height) {
      if (fits(column, y)) return canvas.at(column, y);
      Length next = canvas.height;
      for (const Rect& other : floats) {
        if (other.bottom + margin > y) next = std::min(next, other.bottom + margin);
      }
      y = next;
    }
  }
}

}  // namespace

FloatSize size_of(const Float& of, std::int32_t size) {
  return size == 0 ? FloatSize{of.width, of.height, 0} : of.sizes[size - 1];
}

std::span<const Style> styles_of(const Float& of, std::int32_t size) {
  if (size == 0) return of.styles;
  const std::optional<Style>& own = of.sizes[size - 1].style;
  return own ? std::span(&*own, 1) : std::span<const Style>(of.styles);
}

Canvas::Canvas(const Problem& problem)
    : width(problem.column.width),
      height(problem.column.height),
      pitch(width + problem.column.gap),
      problem_(problem) {}

Shape Canvas::shape(const Float& of, std::int32_t size, Style style) const {
  const FloatSize given = size_of(of, size);
  Rect own{0, 0, 0, std::min(given.height, height)};
  if (style == Style::column) {
    own.left = floor_divide(width - given.width, 2);
  } else if (style == Style::gap) {
    own.left = floor_divide(width + pitch - given.width, 2);
  } else if ((style == Style::right) != problem_.rules.right_to_left) {
    own.left = width - given.width;
  }
  own.right = own.left + given.width;

  Rect grown = own;
  if (style == Style::column && given.width < width) grown = {0, width, 0, own.bottom};
  const std::int64_t first = floor_divide(grown.left, pitch);
  grown.left = std::min(grown.left, first * pitch + width - 1);
  std::int64_t last = floor_divide(grown.right - 1, pitch);
  if (grown.right > last * pitch + width) grown.right = ++last * pitch + 1;

  for (Rect* rect : {&own, &grown}) {
    rect->left -= first * pitch;
    rect->right -= first * pitch;
  }
  return {own, grown, static_cast<std::int32_t>(last - first + 1)};
}

Rect Canvas::moved(const Rect& rect, Position to) const {
  const std::int64_t x = column_of(to) * pitch;
  const Length y = y_of(to);
  return {rect.left + x, rect.right + x, rect.top + y, rect.bottom + y};
}

Box Canvas::drawn(const Rect& rect) const {
  return {problem_.rules.right_to_left ? width - rect.right : rect.left, rect.top,
          static_cast<Length>(rect.right - rect.left), rect.bottom - rect.top};
}

Bites Canvas::bites(std::span<const Rect> floats, const Rect& stretch) const {
  Bites deepest;
  for (const Rect& other : floats) {
    if (!other.overlaps(stretch)) continue;
    const Length depth = std::min(other.right, stretch.right) - std::max(other.left, stretch.left);
    if (other.left <= stretch.left) deepest.left = std::max(deepest.left, depth);
    if (other.right >= stretch.right) deepest.right = std::max(deepest.right, depth);
  }
  return deepest;
}

Rect Canvas::room(std::span<const Rect> floats, const Rect& stretch) const {
  const Bites taken = bites(floats, stretch);
  return {stretch.left + taken.left, stretch.right - taken.right, stretch.top, stretch.bottom};
}

Length Canvas::lowest(std::span<const Rect> floats, std::int64_t column) const {
  Length bottom = 0;
  for (const Rect& rect : floats) {
    if (rect.overlaps(stretch(at(column, 0), height))) bottom = std::max(bottom, rect.bottom);
  }
  return bottom;
}

bool Canvas::holds(const Rect& room, std::int64_t run_width, std::int32_t words) const {
  const std::int64_t free = room.right - room.left;
  return room.bottom <= height && free >= problem_.min_line_width &&
         (run_width <= free || (words == 1 && free == width));
}

Position Canvas::place_word(std::span<const Rect> floats, Position cursor,
                            const Extent& word) const {
  return first_fit(*this, floats, cursor, word.height, 0, [&](std::int64_t column, Length y) {
    const Rect wanted{column * pitch, column * pitch + width, y, y + word.height};
    return holds(room(floats, wanted), word.width, 1);
  });
}

Position Canvas::place_float(std::span<const Rect> floats, Position cursor,
                             const Shape& shape) const {
  const Length margin = problem_.rules.float_gap;
  const Rect& box = shape.grown;
  return first_fit(*this, floats, cursor, box.bottom, margin, [&](std::int64_t column, Length y) {
    const Rect wanted{column * pitch + box.left, column * pitch + box.right, y, y + box.bottom};
    return within_page(column, shape) && std::ranges::none_of(floats, [&](const Rect& other) {
             return wanted.overlaps(other, margin);
           });
  });
}

bool Canvas::within_page(std::int64_t column, const Shape& shape) const {
  const std::int32_t page = problem_.rules.page_columns;
  return page == 0 || column % page + shape.columns <= page;
}

}  // namespace flotilla::verify
