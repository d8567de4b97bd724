#include "engine/cuts/leg_run.hpp"

#include "engine/bounds/stretch_bound.hpp"
#include "engine/cuts/ghost.hpp"
#include "engine/search/pruning.hpp"

namespace flotilla::engine {
namespace {

template <class Model>
class RunOf final : public LegRun {
 public:
  RunOf(const Ground& ground, Leg& leg, const Leg& next)
      : ground_(ground),
        leg_(leg),
        next_(next),
        model_(ground.document),
        bound_(ground.document, ground.ruler, leg.stretch, ground.shop.budget),
        wavefront_(model_, leg.stretch, ground.shop),
        ends_text_(leg.stretch.to == ground.document.text.size()),
        to_beat_(ends_text_ ? leg.out.merit_of(complete_key.data())
                            : Merit{leg.out.ghost, std::numeric_limits<std::int32_t>::min()}) {
    // The guide goes on even if a ghost has come in below it.
    if (!ends_text_) to_beat_.cost = std::max(to_beat_.cost, charged_guide() + 1);
  }

  void admit(std::span<const Crossing::Index> entries) {
    Trail::Writer writer;
    for (const Crossing::Index entry : entries) {
      const auto state = model_.unpack(leg_.in.key(entry), leg_.in[entry].merit);
      if (pruning().is_hopeless(state)) continue;
      wavefront_.admit(
          state, writer.after(wavefront_.trail(), Trail::root, Leg::origin, Choice(entry + 1)));
    }
  }

  void admit_ghost() {
    const Ruler& ruler = ground_.ruler;
    const Drift found =
        drift(ground_.document, ruler, leg_.stretch, bound_.tolls(), leg_.in.ghost, leg_.out.ghost);
    if (found.arrival < leg_.out.ghost) {
      leg_.out.ghost = found.arrival;
      leg_.out.is_ghost_inherited = true;
    }
    for (const Landing& landing : found.landings) {
      const std::int32_t first = std::max(leg_.stretch.from, ruler.marker(landing.row - 1) + 1);
      for (std::int32_t word = first; word <= ruler.marker(landing.row); ++word) {
        if (!ground_.document.may_cut_at(word)) continue;
        auto state = model_.fresh_start(word, landing.floats);
        // Its style rank is not known, and one unit of cost outweighs any rank.
        state.cost = landing.cost - 1;
        if (pruning().score(state, state.rank, false) != unbounded) {
          wavefront_.admit(state, Trail::root);
        }
      }
    }
  }

  bool advance(Stats& stats) override {
    ground_.shop.budget.check_clock();
    if (!wavefront_.is_finished()) wavefront_.advance(pruning());
    add_counts(stats, wavefront_.take_stats());
    to_beat_ = std::min(to_beat_, wavefront_.best().merit());
    if (!wavefront_.is_finished()) return true;
    hand_over();
    return false;
  }
  [[nodiscard]] std::uint64_t expands_left() const override { return wavefront_.expands_left(); }

 private:
  [[nodiscard]] Pruning<StretchBound> pruning() const { return {bound_, to_beat_}; }
  [[nodiscard]] Cost charged_guide() const {
    return next_.charged(next_.anchor(), leg_.guide_out());
  }

  void hand_over() {
    Crossing& out = leg_.out;
    const auto offer = [&](Key key, const History& history) {
      const auto known = out.find(key);
      if (known && out[*known].merit <= history.merit()) return;
      out.offer(key, history.merit(), wavefront_.trail().move_out(history.trail, leg_.links));
    };
    if (wavefront_.best().exists()) offer(complete_key.data(), wavefront_.best());
    std::vector<std::uint32_t> key;
    wavefront_.past_the_cut().for_each([&](const Record& record) {
      const std::uint32_t parts = model_.unpack(record.key(), {}).frontier.size();
      key.assign(record.key(), record.key() + key_length(record.key()));
      for (const History& history : {record.direct, record.mirrored}) {
        sort_parts(key, parts);
        if (history.exists() && next_.charged(key.data(), history.merit()) < to_beat_.cost) {
          offer(key.data(), history);
        }
        mirror_parts(key.data(), parts, ground_.document.canvas.width());
      }
    });
  }

  const Ground& ground_;
  Leg& leg_;
  const Leg& next_;
  Model model_;
  StretchBound bound_;
  Wavefront<Model> wavefront_;
  bool ends_text_;
  Merit to_beat_;
};

}  // namespace

std::unique_ptr<LegRun> LegRun::start(const Ground& ground, Leg& leg, const Leg& next,
                                      std::span<const Crossing::Index> entries, bool with_ghost) {
  const auto begin = [&]<class Model>() -> std::unique_ptr<LegRun> {
    auto run = std::make_unique<RunOf<Model>>(ground, leg, next);
    run->admit(entries);
    if (with_ghost && ground.has_ghosts) run->admit_ghost();
    return run;
  };
  return ground.is_extended ? begin.operator()<ExtendedModel>() : begin.operator()<CoreModel>();
}

}  // namespace flotilla::engine
