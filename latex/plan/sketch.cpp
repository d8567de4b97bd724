#include "latex/plan/sketch.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <ranges>

#include "latex/plan/displacements.hpp"
#include "latex/plan/fillings.hpp"
#include "latex/plan/ruler.hpp"
#include "latex/plan/steps.hpp"

namespace flotilla::latex {
namespace {

/// In column heights. It is worth two blank columns, since a plan is judged by its misses first.
constexpr Cost miss_price = 2 * blank_price;
/// The search is a beam: only so many are kept after each column.
constexpr int most_steps = 500;
constexpr std::size_t most_situations = 64;
/// In pages of text between a float and its anchor.
constexpr int most_pages_early = 2;

/// What the next column depends on, besides its first chunk.
struct Situation {
  Progress progress;
  Length height = 0;

  auto operator<=>(const Situation&) const = default;
};

using Frontier = std::map<Situation, std::vector<const Step*>>;

class Sketcher {
 public:
  Sketcher(const Galley& galley, const SearchSetup& setup, const std::vector<int>& anchors,
           double squeeze)
      : galley_(galley),
        setup_(setup),
        anchors_(anchors),
        size_(static_cast<int>(galley.chunks.size())),
        text_(pose(galley, {.squeeze = squeeze}, anchors, setup.wishes, false).problem),
        ruler_(text_),
        height_(text_.column.height),
        fillings_(galley, squeeze, soonest_places()) {}

  std::vector<Unit> run() && {
    frontier_[{fillings_.none(), height_ - in_model(galley_.title)}] = {
        &steps_.emplace_back(Step{.cost = 0})};
    for (page_ = 0; page_ < setup_.allowance.pages && !setup_.cancel.stop_requested(); ++page_) {
      for (stage_ = galley_.columns > 1 ? 0 : 1; stage_ <= galley_.columns; ++stage_) advance();
    }
    return best_ != nullptr ? units_up_to(galley_, *best_) : std::vector<Unit>{};
  }

 private:
  [[nodiscard]] std::vector<int> soonest_places() const {
    const Cost reach = Cost{height_} * galley_.columns * most_pages_early;
    std::vector<int> places;
    for (std::size_t index = 0; index < anchors_.size(); ++index) {
      const int wanted = std::min(anchors_[index], galley_.floats[index].latest.value_or(size_));
      int place = wanted;
      while (place > 0 && ruler_.height(place, wanted) < reach) --place;
      places.push_back(place);
    }
    return places;
  }

  [[nodiscard]] int column() const { return page_ * galley_.columns + stage_ - 1; }
  [[nodiscard]] bool ends_page() const { return stage_ == galley_.columns; }

  void advance() {
    first_ = size_;
    for (const auto& [situation, steps] : frontier_) first_ = std::min(first_, steps.front()->end);
    const auto is_on_wrong_side = [&](const PlannedFloat& each) {
      return is_displaced(galley_.floats[each.index], column());
    };
    std::deque<std::vector<Filling>> tried;
    std::map<Situation, std::vector<Step>> reached;
    for (const auto& [situation, steps] : frontier_) {
      const Opening opening{situation.progress,
                            situation.height,
                            stage_ == 0,
                            {steps.front()->end, steps.back()->end}};
      for (const Filling& filling : tried.emplace_back(fillings_.of(opening))) {
        if (std::ranges::any_of(filling.floats, is_on_wrong_side)) continue;
        Length next = ends_page() ? height_ : situation.height;
        if (stage_ == 0) next = std::max(0, next - filling.height);
        std::vector<Step>& ends = reached[{filling.after, next}];
        for (const Step* step : steps) {
          if (filling.starts.first <= step->end && step->end <= filling.starts.last)
            follow(*step, filling, situation.height - filling.height, ends);
        }
      }
    }
    keep_best(reached);
  }

  /// `ends` has the best step for each chunk from `first_`.
  void follow(const Step& before, const Filling& filling, Length room, std::vector<Step>& ends) {
    const int start = before.end;
    Step step{0, &before, &filling, start, page_, before.page == page_ ? before.page_start : start};
    const Cost so_far = before.cost + price_of_floats(step);
    const bool has_text = stage_ > 0 && room > 0;
    int last = start;
    while (has_text && last < filling.ends.last && !is_forced(start, last) &&
           height_beside(filling, start, last + 1) <= room &&
           !is_displaced(galley_, last, column()))
      ++last;
    if (std::ssize(ends) <= last - first_) ends.resize(last - first_ + 1);
    for (step.end = last; step.end >= std::max(start, filling.ends.first); --step.end) {
      step.cost = so_far;
      if (has_text && !is_forced(start, step.end)) {
        const Cost blank = room - ruler_.height(start, step.end);
        if (blank > text_.rules.hole_height && step.end < last) break;
        step.cost += price_of_ending(step.end, blank);
      }
      if (ends_page()) step.cost += miss_price * height_ * early_floats(step);
      if (step.cost < ends[step.end - first_].cost) ends[step.end - first_] = step;
    }
  }

  [[nodiscard]] bool is_forced(int start, int end) const {
    return end == size_ || (end > start && galley_.chunks[end].before.is_forced);
  }

  /// The engine keeps the space after the last chunk, if a float follows it.
  [[nodiscard]] Cost height_beside(const Filling& filling, int start, int end) const {
    const bool float_follows =
        end == filling.ends.first ||
        (!filling.floats.empty() && filling.floats.back().area == Area::bottom);
    return ruler_.height(start, end) + (float_follows ? text_.paragraphs[end - 1].space_after : 0);
  }

  [[nodiscard]] Cost price_of_floats(const Step& step) const {
    Cost heights = 0;
    Scaled unused = galley_.height;
    for (const PlannedFloat& planned : step.filling->floats) {
      const GalleyFloat& each = galley_.floats[planned.index];
      if (each.is_first_cited_here && each.references[0] < step.page_start) heights += miss_price;
      if (each.was_here && planned.area != Area::here) heights += price_of_leaving;
      unused -= each.height;
    }
    const Length blank = step.filling->is_sheet() ? std::max(0, in_model(unused)) / 2 : 0;
    return heights * height_ + Cost{blank} * blank_price;
  }

  [[nodiscard]] Cost price_of_ending(int end, Cost blank) const {
    Cost price = blank * blank_price;
    if (blank > most_stretched_lines * in_model(galley_.line))
      price += short_column_price * height_;
    if (blank > text_.rules.hole_height) price += text_.rules.hole_penalty;
    if (end == 0) return price;
    const Paragraph& last = text_.paragraphs[end - 1];
    return price + last.keep_with_next + (last.heading ? text_.rules.stranded_heading_penalty : 0);
  }

  /// Those of the step's page that are first cited after its end.
  [[nodiscard]] int early_floats(const Step& last) const {
    int count = 0;
    for (const Step* step = &last; step->page == page_; step = step->before) {
      for (const PlannedFloat& planned : step->filling->floats) {
        const GalleyFloat& each = galley_.floats[planned.index];
        if (each.is_first_cited_here && each.references[0] >= last.end) ++count;
      }
    }
    return count;
  }

  [[nodiscard]] Cost price_of_turning(const Progress& progress, int end) const {
    Cost heights = 0;
    for (std::size_t index = 0; index < anchors_.size(); ++index) {
      if (fillings_.is_placed(progress, index) != (anchors_[index] < end))
        heights += lesser_page_turn_price;
    }
    const auto is_cut = [&](const Tie& tie) { return tie.first < end && end <= tie.last; };
    return heights * height_ + miss_price * height_ * std::ranges::count_if(galley_.ties, is_cut);
  }

  /// With the floats that are already late. `unreached` if the rest cannot fit.
  [[nodiscard]] Cost outlook(const Progress& progress, const Step& step) const {
    const int page_start = ends_page() ? step.end : step.page_start;
    const int columns = (setup_.allowance.pages - page_) * galley_.columns - stage_;
    Cost cost = step.cost;
    Cost rest = 0;
    for (std::size_t index = 0; index < anchors_.size(); ++index) {
      const GalleyFloat& each = galley_.floats[index];
      if (fillings_.is_placed(progress, index)) continue;
      if (each.is_first_cited_here && each.references[0] < page_start) cost += miss_price * height_;
      rest += std::min(height_, in_model(each.height)) * (each.is_wide ? galley_.columns : 1);
    }
    rest += ruler_.height(step.end, size_);
    // Each column's end drops the space there.
    return rest > columns * (height_ + in_model(galley_.line)) ? unreached : cost;
  }

  const Step* keep(Step step) {
    step.filling = &kept_fillings_.emplace_back(*step.filling);
    return &steps_.emplace_back(step);
  }

  void keep_best(std::map<Situation, std::vector<Step>>& reached) {
    struct Candidate {
      Cost outlook = 0;
      const Situation* situation = nullptr;
      const Step* step = nullptr;
    };
    std::vector<Candidate> candidates;
    for (auto& [situation, ends] : reached) {
      for (Step& step : ends) {
        if (step.cost == unreached) continue;
        if (step.end == size_ && fillings_.is_done(situation.progress)) {
          if (best_ == nullptr || step.cost < best_->cost) best_ = keep(step);
          continue;
        }
        if (ends_page()) step.cost += price_of_turning(situation.progress, step.end);
        const Cost cost = outlook(situation.progress, step);
        if (cost != unreached) candidates.push_back({cost, &situation, &step});
      }
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::outlook);
    frontier_.clear();
    for (const Candidate& each : candidates | std::views::take(most_steps)) {
      if (frontier_.size() < most_situations || frontier_.contains(*each.situation))
        frontier_[*each.situation].push_back(keep(*each.step));
    }
    for (auto& [situation, steps] : frontier_) std::ranges::sort(steps, {}, &Step::end);
  }

  const Galley& galley_;
  const SearchSetup& setup_;
  const std::vector<int>& anchors_;
  int size_;
  Problem text_;
  Ruler ruler_;
  Length height_;
  Fillings fillings_;
  std::deque<Filling> kept_fillings_;
  std::deque<Step> steps_;
  Frontier frontier_;
  const Step* best_ = nullptr;
  int page_ = 0;
  int stage_ = 0;  ///< 0 for the wide floats, and then each column
  int first_ = 0;  ///< the least chunk at which a step of the frontier ends
};

}  // namespace

std::vector<Unit> sketch_units(const Galley& galley, const SearchSetup& setup,
                               const std::vector<int>& anchors, double squeeze) {
  return Sketcher(galley, setup, anchors, squeeze).run();
}

}  // namespace flotilla::latex
