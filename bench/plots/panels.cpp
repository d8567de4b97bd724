#include "bench/plots/panels.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace flotilla::bench {
namespace {

std::vector<Panel> own_panels(const Plot& plot) {
  std::vector<Panel> panels;
  for (const Curve& curve : plot.curves) {
    if (panels.empty() || panels.back().title != curve.panel) panels.push_back({curve.panel});
    panels.back().curves.push_back(&curve);
  }
  return panels;
}

/// First fit, with each group of kin whole if it can be.
std::vector<std::set<std::string>> share_out(const Plot& plot) {
  std::map<std::string, std::set<std::pair<std::size_t, std::string>>> kin;
  for (const Curve& curve : plot.curves) {
    const std::string& name = curve.algorithm;
    if (!name.empty()) kin[name.substr(0, name.find_first_of("- "))].emplace(name.size(), name);
  }
  std::vector<std::set<std::string>> shares;
  for (const auto& [stem, names] : kin) {
    const std::size_t needed = names.size();
    auto share = std::ranges::find_if(
        shares, [&](auto& each) { return each.size() + needed <= most_algorithms_in_a_panel; });
    for (const auto& [length, name] : names) {
      if (share == shares.end() || share->size() == most_algorithms_in_a_panel)
        share = shares.emplace(shares.end());
      share->insert(name);
    }
  }
  return shares;
}

}  // namespace

std::vector<Panel> panels_of(const Plot& plot) {
  const auto shares = share_out(plot);
  if (shares.size() < 2 || !plot.curves.front().panel.empty()) return own_panels(plot);
  std::vector<Panel> panels;
  for (const std::set<std::string>& share : shares) {
    Panel& panel = panels.emplace_back();
    for (const Curve& curve : plot.curves) {
      const bool is_shown = curve.algorithm.empty() || share.contains(curve.algorithm);
      (is_shown ? panel.curves : panel.background).push_back(&curve);
    }
  }
  return panels;
}

}  // namespace flotilla::bench
