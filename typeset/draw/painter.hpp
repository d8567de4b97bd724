// A Drawing on a Cairo canvas, whose user space is the problem's unit.
#pragma once

#include <cairo.h>

#include <map>
#include <set>
#include <string>

#include "typeset/graphics/drawing.hpp"
#include "typeset/read/images/image_file.hpp"

namespace flotilla::typeset {

class Painter {
 public:
  /// Images keep at most `pixels_per_unit` of their detail.
  Painter(cairo_t* canvas, double pixels_per_unit)
      : canvas_(canvas), pixels_per_unit_(pixels_per_unit) {}

  void paint(const Drawing& drawing);
  /// Call it after the page is shown, or Cairo copies each image that it has yet to write.
  void release_images() { surfaces_.clear(); }
  /// How many images could not be decoded, and were drawn as a tint.
  std::size_t damaged_images() const { return damaged_.size(); }

 private:
  bool to_pdf() const;
  void set_colour(Colour colour);
  void paint_text(const TextMark& mark);
  bool paint_image(const ImageMark& mark);
  Surface surface_for(const Image& image, double scale) const;

  cairo_t* canvas_;
  double pixels_per_unit_;
  std::map<std::pair<const Image*, double>, Surface> surfaces_;
  std::set<const Image*> damaged_;
};

}  // namespace flotilla::typeset
