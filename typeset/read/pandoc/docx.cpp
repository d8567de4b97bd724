#include "typeset/read/pandoc/docx.hpp"

#include <zip.h>

#include <array>
#include <utility>

#include "formats/input_error.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {
namespace {

/// The size that an archive states is not trusted.
std::string unpacked(zip_t* archive, zip_uint64_t index, const std::string& file) {
  const Owned<zip_file_t, zip_fclose> entry(zip_fopen_index(archive, index, 0));
  std::string text;
  std::array<char, 1 << 16> buffer{};
  for (zip_int64_t size = 0;
       entry && (size = zip_fread(entry.get(), buffer.data(), buffer.size())) > 0;) {
    text.append(buffer.data(), size);
    if (text.size() > max_document_bytes) {
      throw formats::InputError(
          file, "", "its text is more than " + std::to_string(max_document_bytes >> 20) + " MiB");
    }
  }
  return text;
}

}  // namespace

std::string prepare_word_xml(std::string_view xml, std::vector<Omission>& omissions) {
  // Word writes each text box twice, the second time for older programs.
  static const Pattern piece(
      R"((?s)(<mc:Fallback\b.*?(?:</mc:Fallback>|\z))|<w:txbxContent\b[^<>]*+>(.*?)(?:</w:txbxContent>|\z)|</w:p>)");
  // A caption's number is such a field.
  static const Pattern field(R"(</?w:fldSimple\b[^<>]*+>)");
  static const Pattern unread(R"(<(?:(c:chart|cx:chart)|(dgm:relIds)|w:altChunk)\b)");
  std::string boxes;
  const std::string text = piece.replace(xml, [&](const Match& match) -> std::string {
    if (match.group(0) == "</w:p>") return "</w:p>" + std::exchange(boxes, {});
    boxes += match.group(2);
    return contains(match.group(1), "<w:txbxContent") ? "" : match.text(1);
  });
  unread.for_each(text, [&](const Match& match) {
    const char* what = match.group(2).empty() ? "an embedded document" : "a diagram";
    omissions.push_back({Omission::Kind::picture, "", match.group(1).empty() ? what : "a chart",
                         "only Word can draw it"});
  });
  return field.replace(text, "");
}

std::string prepare_docx(std::string_view archive, const std::string& file, const Workroom& room,
                         std::vector<Omission>& omissions) {
  room.write("word.zip", archive);
  Owned<zip_t, zip_discard> zip(zip_open((room.path() + "/word.zip").c_str(), 0, nullptr));
  if (!zip) return std::string(archive);
  const std::array names{"word/document.xml", "word/footnotes.xml", "word/endnotes.xml"};
  std::array<std::string, names.size()> parts;  // libzip reads them when it closes the archive
  for (std::size_t k = 0; k < names.size(); ++k) {
    const zip_int64_t index = zip_name_locate(zip.get(), names.at(k), 0);
    if (index < 0) continue;
    const std::string& part = parts.at(k) =
        prepare_word_xml(unpacked(zip.get(), index, file), omissions);
    zip_source_t* source = zip_source_buffer(zip.get(), part.data(), part.size(), 0);
    if (zip_file_replace(zip.get(), index, source, 0) != 0) zip_source_free(source);
  }
  if (zip_close(zip.get()) != 0) {
    throw formats::InputError(file, "", std::string("it is damaged: ") + zip_strerror(zip.get()));
  }
  [[maybe_unused]] const zip_t* freed_by_closing = zip.release();
  return room.read("word.zip");
}

}  // namespace flotilla::typeset
