#include "engine/cuts/segment_search.hpp"

#include "engine/bounds/stretch_bound.hpp"
#include "engine/cuts/ghost.hpp"
#include "engine/wavefront/pruning.hpp"

namespace flotilla::engine {
namespace {

template <class Model>
class SearchOf final : public SegmentSearch {
 public:
  SearchOf(const ProofContext& context, const Model& model, Segment& segment, const Segment& next)
      : context_(context),
        segment_(segment),
        next_(next),
        model_(model),
        bound_(context.document, &context.rows, segment.stretch, context.resources.budget),
        wavefront_(model_, segment.stretch, Bundling::on, context.resources),
        ends_text_(segment.stretch.to == context.document.text.size()),
        to_beat_(ends_text_ ? segment.out.merit_of(complete_key.data())
                            : Merit{segment.out.ghost, std::numeric_limits<std::int32_t>::min()}) {
    // The incumbent goes on even if a ghost has come in below it.
    if (!ends_text_) to_beat_.cost = std::max(to_beat_.cost, charged_incumbent() + 1);
  }

  void admit(std::span<const Cutset::Index> entries) {
    Trail::Writer writer;
    for (const Cutset::Index entry : entries) {
      const auto state = model_.unpack(segment_.in.key(entry), segment_.in[entry].merit);
      if (pruning().headroom(state) <= 0) continue;
      wavefront_.admit(
          state, writer.after(wavefront_.trail(), Trail::root, Segment::origin, Choice(entry + 1)));
    }
  }

  void admit_ghost() {
    const Rows& rows = context_.rows;
    Ghost ghost(context_.document, rows, segment_.stretch, bound_.relaxed(), segment_.in.ghost,
                segment_.out.ghost);
    while (ghost.is_adrift()) {
      const std::int32_t row = ghost.row();
      const std::int32_t first = std::max(segment_.stretch.from, rows.marker(row - 1) + 1);
      for (const Landing& landing : ghost.pass_row()) {
        for (std::int32_t word = first; word <= rows.marker(row); ++word) land(word, landing);
      }
    }
    if (ghost.arrival() < segment_.out.ghost) {
      segment_.out.ghost = ghost.arrival();
      segment_.out.is_ghost_inherited = true;
    }
  }

  bool advance(Counts& stats) override {
    context_.resources.budget.check_clock();
    if (!wavefront_.is_finished()) wavefront_.advance(pruning());
    stats.add(wavefront_.take_stats());
    to_beat_ = std::min(to_beat_, wavefront_.best().merit());
    if (!wavefront_.is_finished()) return true;
    hand_over();
    return false;
  }
  [[nodiscard]] std::uint64_t effort_left() const override { return wavefront_.effort_left(); }

 private:
  [[nodiscard]] Pruning pruning() const { return {bound_, to_beat_}; }
  [[nodiscard]] Cost charged_incumbent() const {
    return next_.charged(next_.incumbent_key(), segment_.incumbent_out());
  }

  void land(std::int32_t word, const Landing& landing) {
    if (!context_.document.may_cut_at(word)) return;
    auto state = model_.fresh_start(word, landing.floats);
    // Its style rank is not known, and one unit of cost outweighs any rank.
    state.cost = landing.cost - 1;
    if (pruning().score(state, state.rank, false) != unbounded)
      wavefront_.admit(state, Trail::root);
  }

  void hand_over() {
    Cutset& out = segment_.out;
    const auto offer = [&](Key key, const History& history) {
      const auto known = out.find(key);
      if (known && out[*known].merit <= history.merit()) return;
      out.offer(key, history.merit(), wavefront_.trail().move_out(history.trail, segment_.links));
    };
    if (wavefront_.best().exists()) offer(complete_key.data(), wavefront_.best());
    std::vector<std::uint32_t> key;
    wavefront_.past_the_cut().for_each([&](Record& record) {
      const std::uint32_t parts = record.parts;
      key.assign(record.key(), record.key() + key_length(record.key()));
      for (const History& history : {record.histories().direct, record.histories().mirrored}) {
        sort_parts(key.data(), parts);
        if (history.exists() && next_.charged(key.data(), history.merit()) < to_beat_.cost) {
          offer(key.data(), history);
        }
        mirror_parts(key.data(), parts, context_.document.canvas.width());
      }
    });
  }

  const ProofContext& context_;
  Segment& segment_;
  const Segment& next_;
  const Model& model_;
  StretchBound bound_;
  Wavefront<Model> wavefront_;
  bool ends_text_;
  Merit to_beat_;
};

}  // namespace

std::unique_ptr<SegmentSearch> SegmentSearch::start(const ProofContext& context, Segment& segment,
                                                    const Segment& next,
                                                    std::span<const Cutset::Index> entries,
                                                    bool with_ghost) {
  const auto begin = [&]<class Model>(const Model& model) -> std::unique_ptr<SegmentSearch> {
    auto run = std::make_unique<SearchOf<Model>>(context, model, segment, next);
    run->admit(entries);
    if (with_ghost && context.has_ghosts) run->admit_ghost();
    return run;
  };
  return std::visit(begin, context.model);
}

}  // namespace flotilla::engine
