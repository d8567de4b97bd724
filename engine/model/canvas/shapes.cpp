#include "engine/model/canvas/shapes.hpp"

namespace flotilla::engine {
namespace {

void find_mirror_images(std::span<Shape> shapes, Length column_width) {
  for (Shape& shape : shapes) {
    const auto image = std::ranges::find_if(shapes, [&](const Shape& other) {
      return shape.columns == 1 && other.columns == 1 && other.size == shape.size &&
             other.penalty == shape.penalty &&
             other.first_bite == mirror_image(shape.first_bite, column_width);
    });
    if (image != shapes.end())
      shape.mirror_image = static_cast<std::int32_t>(image - shapes.begin());
  }
}

}  // namespace

Shapes::Shapes(const Problem& problem, Budget& budget) : shapes_(budget), starts_(budget, 1, 0) {
  for (const Float& source : problem.floats) {
    for (std::int32_t size = 0; size <= std::ssize(source.sizes); ++size) {
      for (std::int32_t rank = 0; rank < styles_at(source, size); ++rank) {
        const Shape shape = shape_of(problem, source, size, rank);
        if (fits_a_page(shape, problem.rules)) shapes_.push_back(shape);
      }
    }
    find_mirror_images({shapes_.begin() + starts_.back(), shapes_.end()}, problem.column.width);
    starts_.push_back(static_cast<std::int32_t>(shapes_.size()));
  }
}

}  // namespace flotilla::engine
