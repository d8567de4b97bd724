#include "typeset/read/omissions.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "formats/text.hpp"
#include "typeset/read/article/article.hpp"
#include "typeset/read/article/prose.hpp"

namespace flotilla::typeset {
namespace {

using Loss = Omission::Kind;

constexpr std::size_t longest_excerpt = 70;
/// In bytes. Less than this is a bullet, an arrow or a chessboard's rank, and no loss.
constexpr std::size_t least_text = 7;
/// Each is a search of the whole source.
constexpr std::size_t most_places = 300;
constexpr std::array loss_names{"navigation", "passage",         "picture",
                                "formula",    "piece of markup", "character"};

std::string line_of(const Node& node) { return "line " + std::to_string(node.line); }

std::string words_for(const Node& node) {
  if (node.is_text()) return std::string(trimmed(node.text).substr(0, 2 * longest_excerpt));
  if (node.formula)
    return node.formula->has("alttext") ? std::string(node.formula->attribute("alttext"))
                                        : node.formula->all_text();
  for (const char* name : {"data-src", "src", "title", "alt"}) {
    const std::string_view value = node.attribute(name);
    if (!value.empty() && !value.starts_with("data:")) return std::string(value);
  }
  return "<" + node.tag + ">";
}

/// What an earlier pass or a filter has marked.
std::optional<Omission> fault_of(const Node& node) {
  if (node.formula && node.formula->has("fault") && !(node.picture && node.picture->image)) {
    return Omission{Loss::formula, line_of(node), words_for(node),
                    std::string(node.formula->attribute("fault"))};
  }
  if (!node.has("data-omission")) return std::nullopt;
  const std::string_view kind = node.attribute("data-omission");
  if (kind == "navigation")
    return Omission{Loss::navigation, line_of(node), words_for(node), "left out"};
  const std::string_view cause =
      node.has("data-cause") ? node.attribute("data-cause") : "not understood";
  const Loss loss =
      kind == "picture" ? Loss::picture : (kind == "formula" ? Loss::formula : Loss::markup);
  return Omission{loss, line_of(node), words_for(node), std::string(cause)};
}

}  // namespace

Ledger::Ledger(Node& body) { enter(body, {}); }

void Ledger::enter(Node& node, Setting setting) {
  if (node.is_blank()) return;
  if (node.is_text() || node.formula || node.is_image()) {
    // Beside the article, only running text and figures are likely to be the author's.
    Loss kind = node.formula ? Loss::formula : Loss::navigation;
    if (setting.in_prose && node.contents.letters >= least_text) kind = Loss::text;
    if (node.is_image() && node.enclosing("figure") != nullptr && node.enclosing("a") == nullptr)
      kind = Loss::picture;
    node.entry = static_cast<int>(entries_.size());
    entries_.push_back({{setting.in_furniture ? Loss::navigation : kind, line_of(node),
                         words_for(node), "not taken for part of the article"},
                        setting.block,
                        false,
                        node.is_text() && !setting.is_unprinted &&
                            (setting.in_prose || !setting.in_furniture) &&
                            node.contents.letters >= least_text,
                        setting.in_prose});
    return;
  }
  setting.is_unprinted = setting.is_unprinted || node.has_class_word("noprint");
  setting.in_furniture = setting.in_furniture || setting.is_unprinted;
  if (node.is_block()) {
    setting.block = ++blocks_;
    setting.in_prose = is_prose(node) && link_density(node) < 0.3;
    setting.in_furniture = setting.in_furniture || (node.tag != "body" && is_named_furniture(node));
  }
  for (const auto& child : node.children) enter(*child, setting);
}

void Ledger::expect_all_of(Node& article) {
  walk(article, [&](Node& node) {
    if (node.entry < 0) return true;
    Omission& omission = entries_[node.entry].omission;
    const bool icon = node.is_image() && !node.formula;
    omission.cause = icon ? "taken for an icon" : "left out";
    if (icon || node.contents.letters < least_text)
      omission.kind = node.formula ? Loss::formula : Loss::navigation;
    if (node.is_text() && node.contents.letters >= least_text) omission.kind = Loss::text;
    return false;
  });
}

std::vector<Omission> Ledger::close(Node& article, std::string_view title) {
  std::vector<std::pair<std::size_t, Omission>> found;  // each with its last entry
  std::size_t latest = 0;
  walk(article, [&](Node& node) {
    if (node.entry >= 0) entries_[latest = node.entry].kept = node.used;
    // No pass took it for furniture, so however short it is, it is the author's.
    if (node.entry >= 0 && node.is_text() &&
        std::ranges::any_of(node.text, [](char c) { return g_ascii_isalnum(c); }))
      entries_[node.entry].omission.kind = Loss::text;
    if (auto fault = fault_of(node)) found.emplace_back(latest, std::move(*fault));
    return true;
  });
  // Once the article's prose has begun, neither a guess nor a name shows that prose is navigation.
  const auto first =
      std::ranges::find_if(entries_, [](const Entry& each) { return each.kept && each.in_prose; });
  for (auto entry = first; entry < entries_.begin() + static_cast<std::ptrdiff_t>(latest);
       ++entry) {
    if (entry->wordy) entry->omission.kind = Loss::text;
  }
  bool after_omission = false;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    const auto& [omission, block, kept, wordy, in_prose] = entries_[k];
    const bool lost = !kept && omission.what != title;
    const bool goes_on = std::exchange(after_omission, lost) &&
                         found.back().second.kind == omission.kind &&
                         (omission.kind == Loss::navigation ||
                          (omission.kind == Loss::text && entries_[k - 1].block == block));
    if (lost && !goes_on) found.emplace_back(k, omission);
    if (lost && goes_on && found.back().second.what.size() < longest_excerpt)
      found.back().second.what += " " + omission.what;
  }
  std::ranges::stable_sort(found, {}, [](const auto& pair) { return pair.first; });
  std::vector<Omission> omissions;
  omissions.reserve(found.size());
  for (auto& [_, omission] : found) omissions.push_back(std::move(omission));
  return omissions;
}

void place_in_source(std::vector<Omission>& omissions, std::string_view source) {
  // What is left out again is looked for further on.
  std::map<std::string_view, std::size_t> passed;
  for (std::size_t k = 0; k < omissions.size(); ++k) {
    const std::string_view what = trimmed(omissions[k].what);
    std::size_t at = npos;
    for (const std::size_t length : {40, 12}) {
      if (at != npos || k >= most_places) break;
      const std::string_view start = what.substr(0, std::min(what.find('\n'), length));
      at = source.find(start, passed[start]);
      if (at == npos && passed[start] > 0) at = passed[start] - 1;
      if (at != npos) passed[start] = at + 1;
    }
    omissions[k].place =
        at == npos || what.size() < 3
            ? ""
            : "line " + std::to_string(std::ranges::count(source.substr(0, at), '\n') + 1);
  }
}

std::string describe(const Omission& omission) {
  return (omission.place.empty() ? "" : omission.place + ": ") +
         loss_names.at(static_cast<std::size_t>(omission.kind)) + " '" +
         formats::printable(collapsed(omission.what), longest_excerpt) +
         "': " + formats::printable(omission.cause);
}

std::string count_of_losses(const std::vector<Omission>& omissions) {
  std::string text;
  for (std::size_t kind = 1; kind < loss_names.size(); ++kind) {
    const auto count = std::ranges::count(omissions, static_cast<Loss>(kind), &Omission::kind);
    std::string name = loss_names.at(kind);
    if (count > 1) name.insert(std::min(name.find(' '), name.size()), "s");
    if (count > 0) text += (text.empty() ? "" : ", ") + std::to_string(count) + " " + name;
  }
  return text;
}

}  // namespace flotilla::typeset
