#include "typeset/read/archive/archive.hpp"

#include <array>
#include <utility>

#include "formats/input_error.hpp"
#include "typeset/support/limits.hpp"

namespace flotilla::typeset {

Archive::Archive(std::string_view bytes, std::string file, const Workroom& room)
    : file_(std::move(file)), room_(room) {
  room.write("archive.zip", bytes);
  zip_.reset(zip_open((room.path() + "/archive.zip").c_str(), 0, nullptr));
}

std::string Archive::part(const std::string& name) {
  const Owned<zip_file_t, zip_fclose> entry(zip_ ? zip_fopen(zip_.get(), name.c_str(), 0)
                                                 : nullptr);
  std::string text;
  std::array<char, 1 << 16> buffer{};
  // The size that an archive states is not trusted.
  for (zip_int64_t size = 0;
       entry && (size = zip_fread(entry.get(), buffer.data(), buffer.size())) > 0;) {
    text.append(buffer.data(), size);
    unpacked_ += size;
    if (unpacked_ > max_document_bytes) {
      throw formats::InputError(
          file_, "", "its text is more than " + std::to_string(max_document_bytes >> 20) + " MiB");
    }
  }
  return text;
}

void Archive::replace(const std::string& name, std::string text) {
  const zip_int64_t index = zip_name_locate(zip_.get(), name.c_str(), 0);
  if (index < 0) return;
  const std::string& kept = replacements_.emplace_back(std::move(text));
  zip_source_t* source = zip_source_buffer(zip_.get(), kept.data(), kept.size(), 0);
  if (zip_file_replace(zip_.get(), index, source, 0) != 0) zip_source_free(source);
}

std::string Archive::close() {
  if (zip_close(zip_.get()) != 0) {
    throw formats::InputError(file_, "", std::string("it is damaged: ") + zip_strerror(zip_.get()));
  }
  [[maybe_unused]] const zip_t* freed_by_closing = zip_.release();
  return room_.read("archive.zip");
}

}  // namespace flotilla::typeset
