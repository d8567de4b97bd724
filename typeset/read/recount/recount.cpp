#include "typeset/read/recount/recount.hpp"

#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// In letters. A stretch is looked for in pieces of the first of these that it can fill. Pieces of
/// the longest are taken never to recur by chance.
constexpr std::array<std::size_t, 4> piece_lengths{24, 12, 6, 3};

/// Readers change spaces, quotation marks and dashes, so only letters and digits are compared.
void add_letters(const std::string& whole, std::u32string& letters) {
  if (g_utf8_validate(whole.c_str(), std::ssize(whole), nullptr) == 0) return;
  for (std::string_view text = whole; !text.empty();) {
    const char32_t c = take_character(text);
    if (g_unichar_isalnum(c) != 0) letters += char32_t{g_unichar_tolower(c)};
  }
}

void add_letters(const std::vector<Block>& blocks, std::u32string& letters) {
  for (const Block& block : blocks) {
    if (block.is_contents_entry) continue;
    add_letters(block.marker, letters);
    add_letters(block.text.utf8, letters);
    for (const Row& row : block.rows) {
      for (const Cell& cell : row) add_letters(cell.blocks, letters);
    }
  }
}

std::u32string letters_of(const Document& document) {
  std::u32string letters;
  add_letters(document.title_block, letters);
  add_letters(document.blocks, letters);
  for (const Figure& figure : document.figures) {
    for (const Panel& panel : figure.panels) add_letters(panel.caption, letters);
    add_letters(figure.caption, letters);
  }
  return letters;
}

/// They cover the stretch, and the last may overlap the one before it.
std::vector<std::u32string_view> pieces_of(std::u32string_view stretch) {
  const auto* length =
      std::ranges::find_if(piece_lengths, [&](std::size_t n) { return n <= stretch.size(); });
  std::vector<std::u32string_view> pieces;
  for (std::size_t at = 0; length != piece_lengths.end() && at < stretch.size(); at += *length)
    pieces.push_back(stretch.substr(std::min(at, stretch.size() - *length), *length));
  return pieces;
}

/// How often a piece occurs.
struct Tally {
  int in_source = 0;
  int in_whole_source = 0;  ///< with what may or may not be printed
  int in_document = 0;
  int excused = 0;  ///< in the title, which may come from elsewhere, or in a known omission
};

using Tallies = std::unordered_map<std::u32string_view, Tally>;

void count_pieces(std::u32string_view letters, Tallies& tallies, int Tally::* count) {
  for (const std::size_t length : piece_lengths) {
    for (std::size_t at = 0; at + length <= letters.size(); ++at) {
      const auto found = tallies.find(letters.substr(at, length));
      if (found != tallies.end()) ++(found->second.*count);
    }
  }
}

/// Null if nothing is amiss.
const char* verdict_on(const std::vector<std::u32string_view>& pieces, const Tallies& tallies,
                       bool is_typed) {
  const auto share = [&](const auto& holds) {
    return std::ranges::count_if(pieces, [&](auto piece) { return holds(tallies.at(piece)); });
  };
  if (pieces.empty() || tallies.at(pieces[0]).excused > 0) return nullptr;
  const auto missing = share([](const Tally& tally) { return tally.in_document == 0; });
  if (missing == std::ssize(pieces)) return "it is in the source, and is not set";
  if (missing > 0) return "a part of it is in the source, and is not set";
  if (pieces[0].size() < piece_lengths[is_typed ? 0 : 1]) return nullptr;
  // References and macros can print words again, so only a long stretch is repeated by mistake.
  const std::size_t least_repeated = is_typed ? 3 : 1;
  if (share([](const Tally& tally) { return tally.in_document < tally.in_source; }) ==
      std::ssize(pieces))
    return "it is set less often than the source has it";
  if (pieces.size() >= least_repeated && share([](const Tally& tally) {
                                           return tally.in_document >
                                                  std::max(tally.in_source, tally.in_whole_source);
                                         }) == std::ssize(pieces))
    return "it is set more often than the source has it";
  return nullptr;
}

}  // namespace

std::vector<Omission> recount(const SourceText& source, const Document& document,
                              std::size_t pictures_on_page) {
  std::vector<Omission> found;
  if (source.pictures > pictures_on_page) {
    found.push_back({Omission::Kind::picture, "",
                     std::to_string(source.pictures - pictures_on_page) + " of " +
                         std::to_string(source.pictures),
                     "they are in the source, and the reader passed over them"});
  }
  if (source.stretches.empty()) return found;
  const bool is_typed = !source.whole.empty();
  std::u32string all;
  std::vector<std::pair<std::size_t, std::size_t>> extents;
  for (const SourceText::Stretch& stretch : source.stretches) {
    // Words that were struck out may lie between two stretches.
    if (is_typed) all += U' ';
    const std::size_t start = all.size();
    add_letters(stretch.words, all);
    extents.emplace_back(start, all.size() - start);
  }
  const auto pieces_at = [&](std::size_t k) {
    return pieces_of(std::u32string_view(all).substr(extents[k].first, extents[k].second));
  };
  Tallies tallies;
  for (std::size_t k = 0; k < source.stretches.size(); ++k) {
    for (const std::u32string_view piece : pieces_at(k)) tallies.try_emplace(piece);
  }
  std::u32string whole;
  add_letters(source.whole, whole);
  count_pieces(whole, tallies, &Tally::in_whole_source);
  std::u32string excuses;
  add_letters(document.title, excuses);
  for (const Omission& known : document.omissions) {
    if (known.kind == Omission::Kind::text || is_typed) add_letters(known.what, excuses);
  }
  count_pieces(all, tallies, &Tally::in_source);
  count_pieces(letters_of(document), tallies, &Tally::in_document);
  count_pieces(excuses, tallies, &Tally::excused);
  const char* before = nullptr;
  int run = 0;
  for (std::size_t k = 0; k < source.stretches.size(); ++k) {
    const auto pieces = pieces_at(k);
    if (pieces.empty()) continue;
    const char* verdict = verdict_on(pieces, tallies, is_typed);
    const auto& [place, words] = source.stretches[k];
    // One run of losses is one omission, and a repeated one is told once.
    run = verdict == before ? run + 1 : 0;
    if (verdict != nullptr && run == 0)
      found.push_back({Omission::Kind::text, place, words, verdict});
    if (verdict != nullptr && run > 0)
      found.back().cause = fmt::format("{}, like {} more right after it", verdict, run);
    if (verdict != nullptr) ++tallies.at(pieces[0]).excused;
    before = verdict;
  }
  return found;
}

}  // namespace flotilla::typeset
