// Each page in pages/ has the markup of a site or a generator, and beside it what must be read.
#include <filesystem>

#include "formats/files.hpp"
#include "typeset/tests/outline.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

TEST(Pages, OfEachGeneratorGiveTheirArticle) {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(PAGES)) {
    std::filesystem::path file = entry.path();
    if (file.extension() != ".html") continue;
    const std::string found = outline_of(read_document(file.string(), {}, 500));
    EXPECT_EQ(found, formats::read_file(file.replace_extension(".txt").string(), 1 << 20)) << file;
    ++count;
  }
  EXPECT_GE(count, 18);
}

}  // namespace
}  // namespace flotilla::typeset
