#include "bench/micro/sample.hpp"

#include <random>

#include "corpora/builtin.hpp"
#include "engine/model/models.hpp"

namespace flotilla::bench {

using namespace engine;

Sample::Sample() : problem(corpora::builtin_problem("adoptasheep")), document(problem, budget) {
  constexpr int walks = 200;
  constexpr std::int32_t earliest = 150;  // words before its reference that a float may go in
  const CoreModel model(document);
  std::mt19937 random(2007);
  for (int walk = 0; walk < walks; ++walk) {
    Walker walker(model, model.empty_layout());
    for (; document.has_words(walker.state()) && document.has_floats(walker.state());
         walker.commit()) {
      const State& state = walker.state();
      storage.resize(storage.size() + CoreModel::key_length(state));
      model.pack(state, &storage[storage.size() - CoreModel::key_length(state)]);
      const bool may_place = state.word + earliest >= problem.floats[state.floats].ref;
      bool is_chosen = false;
      model.expand(state, [&](const State& child, const Step& step) {
        if (is_chosen || (step.choice.is_float() && (!may_place || random() % 8 != 0))) return;
        walker.prepare(child);
        is_chosen = true;
      });
    }
  }
  for (std::size_t offset = 0; offset < storage.size(); offset += key_length(keys.back())) {
    keys.push_back(&storage[offset]);
    states.push_back(model.unpack(keys.back(), {}));
  }
}

const Sample& Sample::shared() {
  static const Sample sample;
  return sample;
}

}  // namespace flotilla::bench
