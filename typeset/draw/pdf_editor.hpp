// Edits a PDF with qpdf. This is C++17 and includes nothing of ours, since Clang cannot compile
// qpdf 11.3's headers as C++20.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::typeset {

/// Lengths are in points, from a page's lower left corner.
struct PdfAdditions {
  struct View {
    std::size_t page = 0;
    double x = 0;
    double y = 0;
  };
  struct Link {
    std::array<double, 4> area{};
    std::string destination;  ///< if it is empty, the link leads to the address
    std::string address;
  };
  struct Bookmark {
    int level = 1;
    std::string title;
    View view;
  };

  std::map<std::string, View> destinations;
  std::vector<std::vector<Link>> links;  ///< of each page
  std::vector<Bookmark> bookmarks;
  std::string title;
  std::string author;
  std::string language;
  /// What becomes of the address of a link that the PDF already has. Empty drops the link.
  std::function<std::string(const std::string&)> screen_address;
};

std::string edited_pdf(std::string_view drawn, const PdfAdditions& additions);

}  // namespace flotilla::typeset
