#include "corpora/real.hpp"

#include <lzma.h>

#include <array>
#include <cstdint>
#include <memory>
#include <stdexcept>

#include "formats/problem_file.hpp"
#include "real_files.hpp"

namespace flotilla::corpora {
namespace {

struct PackedDocument {
  std::string_view name;
  /// A line of JSON to each set-up. They share nearly all their words, so three pack as small as
  /// one.
  std::string_view xz;
};

constexpr auto packed_documents = std::to_array<PackedDocument>({
#include "real_documents.inc"
});

/// These have one line.
constexpr auto latex_papers = std::to_array<PackedDocument>({
#include "latex_documents.inc"
});

/// In the order of the lines.
constexpr std::array<std::string_view, 3> setup_suffixes = {"", "-a4", "-window"};

std::string unpack(const PackedDocument& document) {
  lzma_stream stream{};
  const std::unique_ptr<lzma_stream, decltype(&lzma_end)> release(&stream, lzma_end);
  lzma_ret status = lzma_stream_decoder(&stream, UINT64_MAX, 0);
  stream.next_in = reinterpret_cast<const std::uint8_t*>(document.xz.data());
  stream.avail_in = document.xz.size();
  std::string text;
  while (status == LZMA_OK) {
    text.resize(2 * text.size() + document.xz.size());
    stream.next_out = reinterpret_cast<std::uint8_t*>(text.data()) + stream.total_out;
    stream.avail_out = text.size() - stream.total_out;
    status = lzma_code(&stream, LZMA_FINISH);
  }
  if (status != LZMA_STREAM_END) {
    throw std::runtime_error("cannot unpack builtin:" + std::string(document.name));
  }
  text.resize(stream.total_out);
  return text;
}

std::string_view line_of(std::string_view text, std::size_t index) {
  for (; index > 0; --index) text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find('\n'));
}

}  // namespace

std::vector<std::string> real_names() {
  std::vector<std::string> names;
  for (const PackedDocument& document : packed_documents) {
    for (const std::string_view suffix : setup_suffixes) {
      names.push_back(std::string(document.name).append(suffix));
    }
  }
  return names;
}

std::vector<std::string> latex_names() {
  std::vector<std::string> names;
  names.reserve(std::size(latex_papers));
  for (const PackedDocument& paper : latex_papers) names.emplace_back(paper.name);
  return names;
}

std::optional<Problem> real_problem(std::string_view name) {
  for (const PackedDocument& paper : latex_papers) {
    if (name == paper.name)
      return formats::parse_problem(unpack(paper), "builtin:" + std::string(name));
  }
  for (const PackedDocument& document : packed_documents) {
    if (!name.starts_with(document.name)) continue;
    for (std::size_t setup = 0; setup < setup_suffixes.size(); ++setup) {
      if (name.substr(document.name.size()) != setup_suffixes[setup]) continue;
      return formats::parse_problem(line_of(unpack(document), setup),
                                    "builtin:" + std::string(name));
    }
  }
  return std::nullopt;
}

}  // namespace flotilla::corpora
