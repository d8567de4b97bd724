#include "engine/probes/bundle_probe.hpp"

#include <stdexcept>

#include "engine/wavefront/pruning.hpp"

namespace flotilla::engine {
namespace {

template <class Model>
class ProbeOf final : public BundleProbe {
 public:
  explicit ProbeOf(const Problem& problem)
      : document_(problem, budget_),
        model_(document_),
        bound_(document_, nullptr, {0, document_.text.size()}, budget_),
        resources_(budget_, 1),
        trail_(budget_) {}

  [[nodiscard]] Length most_drop(const Key& key) const override {
    const Length height = document_.canvas.height();
    const State state = model_.unpack(key.data(), {});
    Length most = height - 1 - state.frontier.y(height);
    for (const Part& part : state.frontier) {
      const Length floor = part.bottom <= height ? height - taken_by_notes(state) : height;
      most = std::min(most, floor - 1 - (part.bottom - 1) % height);
    }
    return std::max(0, most);
  }

  [[nodiscard]] std::vector<Length> drops_across_columns(const Key& key) const override {
    const Length height = document_.canvas.height();
    const State state = model_.unpack(key.data(), {});
    const Frontier& frontier = state.frontier;
    const Length y = frontier.y(height);
    std::vector<Length> drops;
    if (taken_by_notes(state) > 0) return drops;
    const auto try_drop = [&](Length drop) {
      const auto is_in_one_column = [&](const Part& part) {
        const Length last = part.bottom - 1 + drop;
        return last >= 0 && (std::max(part.top, y) + drop) / height >= last / height;
      };
      if (y + drop >= 0 && y + drop < height && std::ranges::all_of(frontier, is_in_one_column)) {
        drops.push_back(drop);
      }
    };
    for (const Part& part : frontier) {
      try_drop(height - part.top % height);       // to the top of the next column
      try_drop(-1 - (part.bottom - 1) % height);  // to the foot of the one before
    }
    return drops;
  }

  Outcome step(const Key& key, std::span<const Member> members, std::uint64_t variant) override {
    resources_.loops = usable_member_loops()[variant % usable_member_loops().size()];
    const State top = model_.unpack(key.data(), {});
    const bool pairs = document_.shapes.is_symmetric(top.floats);
    Outcome outcome;
    Records arrivals;
    Departures out;
    for (std::size_t index = 0; index < members.size(); ++index) {
      const Member& member = members[index];
      State lowered = top;
      lowered.lower(member.drop);
      if (member.drop >= 0 && member.drop <= most_drop(key)) {
        const Cost shared = bound_.fully(top, Stands::here_or_lower);
        outcome.bound_excess =
            std::max(outcome.bound_excess, shared - bound_.fully(lowered, Stands::here));
      }
      const Key own = key_of(lowered, pairs && member.is_mirrored);
      const State state = model_.unpack(own.data(), {member.cost, member.style_rank});
      step_alone(state, index, outcome.alone);
      // The first decision of each history names its member.
      const History history{state.cost, state.rank,
                            out.writer.after(trail_, Trail::root, static_cast<std::int32_t>(index),
                                             Choice::shape(0))};
      arrivals.add(resources_.pool(), model_, state, pairs && leans_right(state.frontier, width()),
                   0, Histories{history, {}});
    }
    Scratch& scratch = resources_.scratch();
    step_together(arrivals, {top.floats, top.word + 1, limits::words + 1}, out, scratch);
    for (Records* records : {&out.to_next_block, &out.to_next_float}) {
      read_back(*records, out, scratch, outcome.together);
    }
    out.members.clear(resources_.pool());
    outcome.steps_saved = out.expands - out.steps;
    return outcome;
  }

 private:
  using State = typename Model::State;

  [[nodiscard]] Length width() const { return document_.canvas.width(); }

  static Length taken_by_notes(const engine::State& /*state*/) { return 0; }
  static Length taken_by_notes(const ExtendedState& state) { return state.foot.reserved; }

  [[nodiscard]] Key key_of(const State& state, bool is_mirrored) const {
    Key key(model_.key_length(state));
    model_.pack(state, key.data());
    if (is_mirrored) mirror_parts(key.data(), state.frontier.size(), width());
    sort_parts(key.data(), state.frontier.size());
    return key;
  }

  void step_alone(const State& parent, std::size_t member, std::vector<Child>& children) const {
    model_.expand_anywhere(parent, [&](State child, const Step& step) {
      if (step.choice.is_float()) {
        const Shape& shape = document_.shapes[parent.floats][step.choice.shape()];
        if (shape.first_bite == width()) model_.pass_float(child, shape);
      }
      children.push_back(
          {key_of(child, false), child.cost, child.rank, member, step.choice.code()});
    });
  }

  void step_together(Records& arrivals, const Block& block, Departures& out, Scratch& scratch) {
    Groups groups(budget_);
    groups.of_shifts(arrivals, document_.canvas.height(), scratch.seen);
    BlockRun run(model_, Pruning(bound_, {unbounded}), block, out, trail_, resources_, scratch);
    for (const Group& group : groups.list) run.run(groups, group);
    run.finish();
    arrivals.clear(resources_.pool());
  }

  void read_back(Records& records, Departures& out, Scratch& scratch,
                 std::vector<Child>& children) {
    Groups groups(budget_);
    groups.of_shifts(records, document_.canvas.height(), scratch.seen);
    for (const Group& group : groups.list) {
      const State top = model_.unpack(group.record->key(), {});
      const Bundle bundle =
          scratch.merger.merge(groups, group, is_own_image(top.frontier, width()), resources_.loops,
                               {resources_.pool(), out.members, trail_, out.writer});
      const auto add = [&](const State& state, const History& history, bool is_mirrored) {
        if (!history.exists()) return;
        std::vector<Decision> decisions = trail_.decisions(history.trail);
        const auto member = static_cast<std::size_t>(decisions.front().word);
        decisions = join_half_steps({decisions.begin() + 1, decisions.end()});
        children.push_back({key_of(state, is_mirrored), history.cost, history.rank, member,
                            decisions.empty() ? 0 : decisions.back().choice.code()});
      };
      for_each_member(top, bundle, bundle.members, resources_.loops,
                      [&](const State& state, const Single& past) {
                        if (past.base == unbounded) throw std::logic_error("a member has no past");
                        add(state, past.histories.direct, false);
                        add(state, past.histories.mirrored, true);
                      });
    }
    records.clear(resources_.pool());
  }

  Budget budget_;
  BoundedDocument document_;
  Model model_;
  StretchBound bound_;
  Resources resources_;
  Trail trail_;
};

}  // namespace

std::unique_ptr<BundleProbe> probe_bundles(const Problem& problem) {
  if (!ExtendedModel::is_needed_for(problem)) return std::make_unique<ProbeOf<CoreModel>>(problem);
  if (!measures_between_tops(problem.rules)) return nullptr;
  return std::make_unique<ProbeOf<ExtendedModel>>(problem);
}

}  // namespace flotilla::engine
