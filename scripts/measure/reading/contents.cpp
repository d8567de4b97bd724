// Prints a line of JSON for each picture and formula that is read from a document. A formula has
// its MathML and the size at which it is set, in ems.
#include <iostream>
#include <nlohmann/json.hpp>

#include "typeset/measure/math/math_setter.hpp"
#include "typeset/read/math/mathml.hpp"
#include "typeset/read/read.hpp"

namespace flotilla::typeset {
namespace {

void print(const Picture& picture, const MathSetter& setter) {
  nlohmann::json line{{"image", picture.image != nullptr}};
  if (picture.formula && !picture.formula->has("fault")) {
    const MathBox box = setter.set(*picture.formula, {});
    line["mathml"] = write_mathml(*picture.formula);
    line["tex"] = picture.formula->attribute("alttext");
    line["width"] = box.width / em;
    line["height"] = box.height() / em;
  }
  std::cout << line << '\n';
}

void print(const std::vector<Block>& blocks, const MathSetter& setter) {
  for (const Block& block : blocks) {
    for (const Run& run : block.text.runs) {
      if (run.picture) print(*run.picture, setter);
    }
    for (const Row& row : block.rows) {
      for (const Cell& cell : row) print(cell.blocks, setter);
    }
  }
}

void print_contents(const std::string& file) {
  const Document document = read_document(file, {}, 500);
  Fonts fonts("Liberation Serif", "en");
  const MathSetter setter(fonts);
  print(document.blocks, setter);
  for (const Figure& figure : document.figures) {
    for (const Panel& panel : figure.panels) {
      print(panel.picture, setter);
      print(panel.caption, setter);
    }
    print(figure.caption, setter);
  }
}

}  // namespace
}  // namespace flotilla::typeset

int main(int count, char** words) try {
  for (int k = 1; k < count; ++k) flotilla::typeset::print_contents(words[k]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
