#include "typeset/draw/pdf_navigation.hpp"

#include "typeset/draw/pdf_editor.hpp"
#include "typeset/draw/web.hpp"

namespace flotilla::typeset {

std::string with_navigation(std::string_view drawn, const Pages& pages, const Document& document) {
  PdfAdditions additions{
      .title = document.title,
      .author = document.author,
      .language = document.language,
      .screen_address = [](const std::string& given) { return safe_address(given); }};
  const auto across = [&](double x) { return x * pages.points_per_unit; };
  // A PDF measures from the page's foot.
  const auto down = [&](double y) { return across(pages.height - y); };
  for (std::size_t page = 0; page < pages.pages.size(); ++page) {
    for (const TargetMark& target : pages.pages[page].targets) {
      additions.destinations.emplace(
          figure_id(target.figure),
          PdfAdditions::View{page, across(target.area.x), down(target.area.y)});
    }
  }
  for (const auto& page : pages.pages) {
    auto& links = additions.links.emplace_back();
    for (const TextMark& text : page.texts) {
      if (text.link < 0) continue;
      const Link& link = document.links[text.link];
      const std::string destination = link.figure >= 0 ? figure_id(link.figure) : "";
      if (link.figure >= 0 ? !additions.destinations.contains(destination) : link.address.empty())
        continue;
      const auto [x, y] = text.origin;
      const double size = text.scale * em;
      links.push_back({{across(x), down(y + size / 4), across(x + text.width()), down(y - size)},
                       destination,
                       link.address});
    }
  }
  for (const Bookmark& mark : pages.bookmarks)
    additions.bookmarks.push_back(
        {mark.level, mark.title, {mark.page, across(mark.at.x), down(mark.at.y)}});
  return edited_pdf(drawn, additions);
}

}  // namespace flotilla::typeset
