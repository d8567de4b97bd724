#include "typeset/read/source/resources.hpp"

#include <glib.h>

#include <algorithm>
#include <filesystem>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/read/images/image_file.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_style_sheet_bytes = std::size_t{4} << 20;
constexpr std::size_t max_prefixes = 20;

bool is_remote(std::string_view address) {
  const std::size_t colon = address.find(':');
  return address.starts_with("//") ||
         (colon != std::string_view::npos &&
          among(lower_case(address.substr(0, colon)), "http https ftp"));
}

std::string data_of(std::string_view address) {
  const std::size_t comma = address.find(',');
  if (comma == std::string_view::npos) throw ImageError("not an image");
  std::string data = percent_decoded(address.substr(comma + 1));
  if (lower_case(address.substr(0, comma)).ends_with("base64") && data.size() > 1) {
    gsize size = 0;
    g_base64_decode_inplace(data.data(), &size);
    data.resize(size);
  }
  return data;
}

std::string contents_of(const std::string& path, std::size_t max_bytes) {
  std::error_code error;
  if (fs::file_size(path, error) > max_bytes && !error) {
    throw ImageError("larger than " + std::to_string(max_bytes >> 20) + " MiB");
  }
  try {
    return formats::read_file(path, max_bytes);
  } catch (const formats::InputError&) {
    throw ImageError("unreadable");
  }
}

}  // namespace

Resources::Resources(const std::vector<std::string>& folders,
                     std::function<void(const std::string&)> note_file)
    : note_file_(std::move(note_file)) {
  for (const std::string& folder : folders) {
    std::error_code error;
    const fs::path real = fs::canonical(folder, error);
    if (!error) folders_.push_back((real / "").string());
  }
}

std::string Resources::locate(std::string_view address) const {
  if (is_remote(address)) throw ImageError("remote");
  if (address.starts_with("file://")) address.remove_prefix(7);
  std::string name = percent_decoded(address.substr(0, address.find_first_of("?#")));
  std::ranges::replace(name, '\\', '/');
  bool outside = false;
  for (const std::string& folder : folders_) {
    // "/assets/a.png" is from the site's root, which the folder may be.
    for (const fs::path& path : {fs::path(folder + name), fs::path(folder) / name,
                                 fs::path(folder + std::string(address))}) {
      std::error_code error;
      std::string real = fs::canonical(path, error).string();
      if (error || !fs::is_regular_file(real, error)) continue;
      if (note_file_) note_file_(real);
      if (std::ranges::any_of(folders_, [&](const auto& f) { return real.starts_with(f); })) {
        return real;
      }
      outside = true;
    }
  }
  throw ImageError(outside ? "outside the document's folder (see --image-folder)" : "missing");
}

std::string Resources::locate_image(std::string_view address) const {
  try {
    return locate(address);
  } catch (const ImageError& error) {
    if (std::string_view(error.what()) != "missing") throw;
  }
  if (address.ends_with(".*")) address.remove_suffix(2);
  for (const std::string& prefix : prefixes_) {
    for (const char* extension :
         {"", ".pdf", ".svg", ".png", ".jpg", ".jpeg", ".gif", ".PNG", ".JPG", ".eps"}) {
      const std::string name = prefix + std::string(address) + extension;
      const auto has_it = [&](const std::string& folder) {
        std::error_code absent;
        return fs::is_regular_file(folder + percent_decoded(name), absent);
      };
      if (std::ranges::any_of(folders_, has_it)) return locate(name);
    }
  }
  throw ImageError("missing");
}

/// A PDF's first page becomes SVG, so that its lines and letters stay sharp in every output.
std::shared_ptr<const Image> Resources::image_from(std::string bytes) {
  if (!bytes.starts_with("%PDF-")) return read_image(std::move(bytes));
  if (!is_installed("pdftocairo")) throw ImageError("PDF, for which install poppler-utils");
  const Workroom& room = workroom();
  room.write("figure.pdf", bytes);
  if (room.run({"pdftocairo", "-svg", "-f", "1", "-l", "1", "figure.pdf", "figure.svg"},
               bytes.size())) {
    throw ImageError("damaged");
  }
  return read_image(contents_of(room.path() + "/figure.svg", max_image_bytes));
}

std::optional<std::string> Resources::file(std::string_view address) const {
  try {
    return contents_of(locate(address), max_document_bytes);
  } catch (const ImageError&) {
    return std::nullopt;
  }
}

void Resources::search_also(std::string_view relative_folder) {
  if (prefixes_.size() < max_prefixes) prefixes_.push_back(std::string(relative_folder) + "/");
}

const Workroom& Resources::workroom() {
  if (!workroom_) folders_.push_back(workroom_.emplace().path() + "/");
  return *workroom_;
}

const Resources::Found& Resources::image(std::string_view address) {
  if (const auto known = seen_.find(address); known != seen_.end()) return known->second;
  Found found;
  try {
    if (lower_case(address.substr(0, 5)) == "data:") {
      found.image = image_from(data_of(address));
    } else {
      // Many addresses may name one file, which is read and kept once.
      const std::string path = locate_image(address);
      Found& file = seen_["\n" + path];
      if (!file.image) file.image = image_from(contents_of(path, max_image_bytes));
      found = file;
    }
  } catch (const ImageError& error) {
    found.fault = error.what();
  }
  return seen_.emplace(address, std::move(found)).first->second;
}

std::string Resources::style_sheet(std::string_view address) {
  try {
    const std::string path = locate(address);
    return seen_.try_emplace("\n" + path).second ? contents_of(path, max_style_sheet_bytes) : "";
  } catch (const ImageError&) {
    return {};
  }
}

}  // namespace flotilla::typeset
