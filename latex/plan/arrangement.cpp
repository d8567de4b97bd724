#include "latex/plan/arrangement.hpp"

#include <algorithm>
#include <tuple>

namespace flotilla::latex {
namespace {

/// How many units one may pass in a single change.
constexpr int longest_move = 4;

/// The members of a longest run that does not fall, by their indices.
std::vector<std::size_t> longest_rising(const std::vector<int>& values) {
  std::vector<std::vector<std::size_t>> runs(values.size());
  std::vector<std::size_t> longest;
  for (std::size_t last = 0; last < values.size(); ++last) {
    for (std::size_t before = 0; before < last; ++before) {
      if (values[before] <= values[last] && runs[before].size() > runs[last].size())
        runs[last] = runs[before];
    }
    runs[last].push_back(last);
    if (runs[last].size() > longest.size()) longest = runs[last];
  }
  return longest;
}

void anchor_sequence(const Galley& galley, const std::vector<std::size_t>& members,
                     std::vector<int>& anchors) {
  std::vector<std::size_t> cited;
  std::vector<int> firsts;
  for (const std::size_t index : members) {
    if (galley.floats[index].references.empty()) continue;
    cited.push_back(index);
    firsts.push_back(galley.floats[index].references.front());
  }
  std::map<std::size_t, int> in_turn;
  for (const std::size_t at : longest_rising(firsts)) in_turn[cited[at]] = firsts[at];

  const int last = static_cast<int>(galley.chunks.size()) - 1;
  int least = 0;
  for (const std::size_t index : members) {
    const GalleyFloat& each = galley.floats[index];
    const auto next = in_turn.lower_bound(index);
    const int most = next == in_turn.end() ? last : next->second;
    // A reference just out of turn is likely to be on the same page.
    const auto is_near = [&](int chunk) {
      return galley.chunks[chunk].page + 1 > galley.chunks[least].page;
    };
    const auto reference = std::ranges::find_if(each.references, is_near);
    const int wanted = reference != each.references.end() ? *reference : each.source - 1;
    anchors[index] = least = std::clamp(wanted, least, most);
    if (reference != each.references.end() && *reference < least) anchors[index] = *reference;
  }
}

Unit unit_of(std::vector<std::size_t> floats, Unit::Mode mode) { return {std::move(floats), mode}; }

}  // namespace

void Unit::send_after(int chunks) {
  if (mode == Mode::here) mode = Mode::edge;
  earliest = std::max(earliest + 1, chunks);
}

void Unit::send_before(int chunks) {
  if (mode == Mode::here) mode = Mode::edge;
  latest = std::max(0, std::min(latest.value_or(chunks + 1) - 1, chunks));
}

std::vector<int> anchors_of(const Galley& galley) {
  std::map<int, std::vector<std::size_t>> sequences;
  for (std::size_t index = 0; index < galley.floats.size(); ++index)
    sequences[galley.floats[index].sequence].push_back(index);
  std::vector<int> anchors(galley.floats.size());
  for (const auto& [sequence, members] : sequences) anchor_sequence(galley, members, anchors);
  return anchors;
}

bool keeps_order(const Galley& galley, const std::vector<Unit>& units) {
  std::map<int, std::size_t> last;
  for (const Unit& unit : units) {
    for (const std::size_t index : unit.floats) {
      std::size_t& before = last[galley.floats[index].sequence];
      if (index < before) return false;
      before = index;
    }
  }
  return true;
}

bool may_share_sheet(const Galley& galley, const std::vector<std::size_t>& floats) {
  const GalleyFloat& first = galley.floats[floats.front()];
  const FloatRules& rules = galley.rules;
  const Scaled gap = (first.is_wide ? rules.wide_on_page : rules.on_page).natural;
  Scaled height = -gap;
  for (const std::size_t index : floats) {
    const GalleyFloat& each = galley.floats[index];
    if (each.is_wide != first.is_wide || !each.specifier.page) return false;
    height += each.height + gap;
  }
  const double least = first.is_wide ? rules.wide_page_fraction : rules.page_fraction;
  return height <= galley.height &&
         static_cast<double>(height) > least * static_cast<double>(galley.height);
}

std::vector<Unit> in_reading_order(const Galley& galley, std::vector<Unit> units,
                                   const std::vector<int>& anchors, const std::vector<int>& pages) {
  std::ranges::sort(units, {}, [](const Unit& unit) { return unit.floats.front(); });
  using Key = std::tuple<int, bool, int>;
  std::map<int, Key> last_keys;
  std::vector<std::pair<Key, Unit>> keyed;
  const int last = static_cast<int>(galley.chunks.size()) - 1;
  for (Unit& unit : units) {
    const GalleyFloat& first = galley.floats[unit.floats.front()];
    const int wanted = unit.mode == Unit::Mode::here ? first.source : anchors[unit.floats.front()];
    const int chunk = std::clamp(wanted, first.earliest, first.latest.value_or(last + 1));
    const int page = pages[std::min(chunk, last)];
    // It cannot have the page on which its range begins, which has text above it.
    const bool is_too_soon = first.is_wide && first.earliest > 0 &&
                             pages[std::min(first.earliest - 1, last)] == page && !first.latest;
    Key key{page + (is_too_soon ? 1 : 0), !first.is_wide, chunk};
    for (const std::size_t index : unit.floats)
      key = std::max(key, last_keys[galley.floats[index].sequence]);
    for (const std::size_t index : unit.floats) last_keys[galley.floats[index].sequence] = key;
    keyed.emplace_back(key, unit_of(std::move(unit.floats), unit.mode));
  }
  // No float passes a barrier, whatever its page.
  const auto barrier = [&](const Unit& unit) {
    return galley.floats[unit.floats.front()].barriers_before;
  };
  std::ranges::stable_sort(
      keyed, {}, [&](const auto& entry) { return std::pair(barrier(entry.second), entry.first); });
  units.clear();
  for (auto& [key, unit] : keyed) units.push_back(std::move(unit));
  return units;
}

std::vector<std::vector<Unit>> variations(const Galley& galley, const std::vector<Unit>& units,
                                          std::size_t index) {
  using enum Unit::Mode;
  std::vector<std::vector<Unit>> found;
  const Unit& unit = units[index];
  const auto replace = [&](std::size_t count, const std::vector<Unit>& others) {
    std::vector<Unit>& changed = found.emplace_back(units);
    const auto at = changed.begin() + static_cast<std::ptrdiff_t>(index);
    changed.insert(changed.erase(at, at + static_cast<std::ptrdiff_t>(count)), others.begin(),
                   others.end());
  };

  if (unit.mode == edge && galley.floats[unit.floats[0]].specifier.here) {
    replace(1, {unit_of(unit.floats, here)});
  } else if (unit.mode != edge) {
    std::vector<Unit> apart;
    apart.reserve(unit.floats.size());
    for (const std::size_t each : unit.floats) apart.push_back(unit_of({each}, edge));
    replace(1, apart);
  }

  Unit other = unit_of(unit.floats, unit.mode);
  other.is_given_up = !unit.is_given_up;
  replace(1, {other});

  for (const int step : {-1, 1}) {
    std::vector<Unit> moved = units;
    moved[index] = unit_of(unit.floats, unit.mode);
    auto at = static_cast<std::ptrdiff_t>(index);
    for (int passed = 0; passed < longest_move && at + step >= 0 && at + step < std::ssize(units);
         ++passed, at += step) {
      std::swap(moved[at], moved[at + step]);
      if (!keeps_order(galley, moved)) break;
      found.push_back(moved);
    }
  }

  std::vector<std::size_t> company = unit.floats;
  for (std::size_t count = 2; count <= longest_move && index + count <= units.size(); ++count) {
    const std::vector<std::size_t>& more = units[index + count - 1].floats;
    company.insert(company.end(), more.begin(), more.end());
    if (may_share_sheet(galley, company)) replace(count, {unit_of(company, sheet)});
  }
  return found;
}

}  // namespace flotilla::latex
