#include "bench/track/permutation.hpp"

#include <algorithm>
#include <cmath>

#include "verify/cases/dice.hpp"

namespace flotilla::bench {
namespace {

/// A block's runs, the new ones first, with each figure less its mean. A missing one is then 0, and
/// the sum over the new runs measures the shift.
class Deck {
 public:
  explicit Deck(const Block& block)
      : runs_(block.now), new_runs_(block.now.size()), is_paired_(block.is_paired) {
    runs_.insert(runs_.end(), block.before.begin(), block.before.end());
    weight_ = 1 / static_cast<double>(new_runs_) + 1 / static_cast<double>(block.before.size());
    for (std::size_t figure = 0; figure < runs_.front().size(); ++figure) centre(figure);
  }

  /// The new mean less the old.
  [[nodiscard]] double shift(std::size_t figure) const {
    double sum = 0;
    for (std::size_t run = 0; run < new_runs_; ++run) sum += runs_[run][figure];
    return sum * weight_;
  }

  /// Of that, over all deals.
  [[nodiscard]] double variance(std::size_t figure) const {
    double squares = 0;
    if (is_paired_) {
      for (std::size_t run = 0; run < new_runs_; ++run) {
        squares += std::pow(runs_[run][figure] - runs_[new_runs_ + run][figure], 2);
      }
      return squares * weight_ * weight_ / 4;
    }
    for (const Figures& run : runs_) squares += run[figure] * run[figure];
    return squares / static_cast<double>(runs_.size() - 1) * weight_;
  }

  void deal(verify::Dice& dice) {
    for (std::size_t run = 0; run < new_runs_; ++run) {
      const std::size_t step =
          is_paired_ ? dice.next() % 2 * new_runs_ : dice.next() % (runs_.size() - run);
      runs_[run].swap(runs_[run + step]);
    }
  }

 private:
  void centre(std::size_t figure) {
    // A running mean of equal values is exact, so they leave no rounding to be taken for a shift.
    double mean = 0;
    double count = 0;
    for (const Figures& run : runs_) {
      if (!std::isnan(run[figure])) mean += (run[figure] - mean) / ++count;
    }
    for (Figures& run : runs_) run[figure] = std::isnan(run[figure]) ? 0 : run[figure] - mean;
  }

  std::vector<Figures> runs_;
  std::size_t new_runs_;
  bool is_paired_;
  double weight_ = 0;
};

/// Every shift that is tested, in its own standard deviations.
class Scores {
 public:
  Scores(const std::vector<Block>& blocks, std::size_t pools)
      : blocks_(blocks),
        decks_(blocks.begin(), blocks.end()),
        figures_(blocks.front().now.front().size()),
        sums_((blocks.size() + pools) * figures_) {
    deviations_ = summed(&Deck::variance);
    for (double& deviation : deviations_) deviation = std::sqrt(deviation);
  }

  const std::vector<double>& as_dealt() {
    summed(&Deck::shift);
    for (std::size_t index = 0; index < sums_.size(); ++index) {
      sums_[index] = deviations_[index] > 0 ? sums_[index] / deviations_[index] : 0;
    }
    return sums_;
  }

  void deal() {
    for (Deck& deck : decks_) deck.deal(dice_);
  }

 private:
  const std::vector<double>& summed(double (Deck::*part)(std::size_t) const) {
    std::ranges::fill(sums_, 0);
    for (std::size_t block = 0; block < decks_.size(); ++block) {
      for (std::size_t figure = 0; figure < figures_; ++figure) {
        const double value = sums_[block * figures_ + figure] = (decks_[block].*part)(figure);
        if (const auto pool = blocks_[block].pool)
          sums_[(decks_.size() + *pool) * figures_ + figure] += value;
      }
    }
    return sums_;
  }

  const std::vector<Block>& blocks_;
  std::vector<Deck> decks_;
  std::size_t figures_;
  std::vector<double> sums_;
  std::vector<double> deviations_;
  verify::Dice dice_{1};
};

/// The real labels count as one more deal.
double chance_of(double score, const std::vector<double>& extremes) {
  constexpr double rounding = 1e-9;
  const auto reached =
      std::ranges::count_if(extremes, [&](double extreme) { return extreme >= score - rounding; });
  return static_cast<double>(reached + 1) / static_cast<double>(extremes.size() + 1);
}

}  // namespace

std::vector<std::vector<Shift>> find_shifts(const std::vector<Block>& blocks, std::size_t pools,
                                            double risk) {
  if (blocks.empty()) return {};
  std::size_t runs = 0;
  for (const Block& block : blocks) runs += block.now.size();
  const std::size_t most_deals = std::clamp<std::size_t>(20'000'000 / runs, 2'000, 256'000);

  Scores scores(blocks, pools);
  const std::vector<double> observed = scores.as_dealt();
  std::vector<double> highest;
  std::vector<double> lowest;  // negated
  const auto chance = [&](double score) {
    return chance_of(std::abs(score), score > 0 ? highest : lowest);
  };
  const auto is_settled = [&](double score) {
    return std::abs(chance(score) - risk) >
           3 * std::sqrt(risk / static_cast<double>(highest.size()));
  };
  do {
    for (std::size_t deals = std::max<std::size_t>(500, highest.size()); deals > 0; --deals) {
      scores.deal();
      const auto [least, most] = std::ranges::minmax(scores.as_dealt());
      highest.push_back(most);
      lowest.push_back(-least);
    }
  } while (highest.size() < most_deals && !std::ranges::all_of(observed, is_settled));

  std::vector<std::vector<Shift>> shifts(blocks.size() + pools);
  const std::size_t figures = observed.size() / shifts.size();
  for (std::size_t index = 0; index < observed.size(); ++index) {
    const double score = observed[index];
    shifts[index / figures].push_back(score == 0 || chance(score) > risk ? Shift::none
                                      : score > 0                        ? Shift::rose
                                                                         : Shift::fell);
  }
  return shifts;
}

}  // namespace flotilla::bench
