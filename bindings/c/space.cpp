// The model's states and steps, and a bound that reads them.
#include <cstring>

#include "bindings/c/calls.hpp"
#include "engine/probes/explorer.hpp"
#include "formats/json_writer.hpp"
#include "formats/layout_file.hpp"

struct flotilla_space {
  std::shared_ptr<const flotilla::Problem> problem;
  std::unique_ptr<const flotilla::engine::Explorer> explorer;
};

namespace flotilla::c_api {
namespace {

using engine::PartialLayout;
using formats::JsonObject;

static_assert(sizeof(flotilla_state) == 56, "callers find the key after it");

std::size_t size_of(const PartialLayout& layout) {
  return sizeof(flotilla_state) + (layout.key.size() + 1) / 2 * sizeof(std::uint64_t);
}

/// Writes `size_of(layout)` bytes.
void write_state(const PartialLayout& layout, char* out) {
  const auto [word, choice] = layout.step;
  const flotilla_state state{
      .size = static_cast<std::uint32_t>(size_of(layout)),
      .style_rank = layout.style_rank,
      .s = layout.s,
      .r = layout.r,
      .word = layout.words,
      .floats = layout.floats,
      .references = layout.references,
      .y = layout.y,
      .step = choice.is_plain_line() ? 0 : static_cast<std::uint64_t>(word) << 32 | choice.code(),
      .is_complete = layout.complete ? 1 : 0};
  std::memset(out, 0, state.size);
  std::memcpy(out, &state, sizeof state);
  std::memcpy(out + sizeof state, layout.key.data(), layout.key.size() * sizeof layout.key[0]);
}

engine::Key key_of(const flotilla_state* state) { return reinterpret_cast<engine::Key>(state + 1); }

std::string frontier_to_json(const engine::FrontierView& view, Length column_width) {
  std::vector<formats::RawJson> parts;
  for (const auto& [column, top, bottom, bite] : view.parts) {
    const char* side = bite == column_width ? "whole" : bite > 0 ? "left" : "right";
    parts.push_back(formats::json_tuple(column, top, bottom, side, std::abs(bite)));
  }
  std::vector<formats::RawJson> loose_ends;
  loose_ends.reserve(view.loose_ends.size());
  for (const auto& [behind, y] : view.loose_ends)
    loose_ends.push_back(formats::json_tuple(-behind, y));
  return JsonObject()
      .add("parts", parts)
      .add("loose_ends", loose_ends)
      .add("page_column", view.page_column)
      .add("wording", view.wording)
      .add("notes_height", view.notes_height)
      .add("waiting_note_lines", view.waiting_note_lines)
      .json()
      .text;
}

Layout layout_from(const flotilla_space& space, std::span<const std::uint64_t> steps) {
  std::vector<engine::Decision> decisions;
  for (const std::uint64_t step : steps) {
    if (step == 0) continue;
    decisions.push_back(
        {static_cast<std::int32_t>(step >> 32), engine::Choice(static_cast<std::uint32_t>(step))});
  }
  try {
    return space.explorer->layout(decisions);
  } catch (const std::logic_error&) {
    throw formats::InputError("steps", "", "they do not lead to a complete layout");
  }
}

engine::GivenBound bound_for(const flotilla_control& control, const Problem& problem) {
  if (given(control.bound_space, "space")->problem.get() != &problem) {
    throw formats::InputError("space", "", "it is of another problem than the run's");
  }
  return [&control, room = std::vector<std::uint64_t>()](engine::Key key,
                                                         engine::Merit paid) mutable {
    const PartialLayout layout = control.bound_space->explorer->at(key, paid);
    room.resize(size_of(layout) / sizeof room[0]);
    write_state(layout, reinterpret_cast<char*>(room.data()));
    return control.bound(control.bound_data, reinterpret_cast<const flotilla_state*>(room.data()));
  };
}

}  // namespace
}  // namespace flotilla::c_api

using namespace flotilla;
using namespace flotilla::c_api;

flotilla_space* flotilla_space_new(const flotilla_problem* problem) {
  try {
    const Problem& source = problem_of(problem);
    return new flotilla_space{problem->problem, engine::explore(source)};
  } catch (...) {
    return nullptr;
  }
}

void flotilla_space_free(flotilla_space* space) { delete space; }

ptrdiff_t flotilla_steps(const flotilla_space* space, const flotilla_state* from, void* buffer,
                         size_t capacity) {
  try {
    const engine::Explorer& explorer = *given(space, "space")->explorer;
    std::size_t size = 0;
    for (const PartialLayout& next :
         from == nullptr ? std::vector{explorer.empty_layout()}
                         : explorer.extensions(key_of(from), {from->s, from->style_rank})) {
      if (size + size_of(next) <= capacity)
        write_state(next, static_cast<char*>(given(buffer, "buffer")) + size);
      size += size_of(next);
    }
    return static_cast<ptrdiff_t>(size);
  } catch (...) {
    return -1;
  }
}

char* flotilla_frontier(const flotilla_space* space, const flotilla_state* state) {
  return answer([&] {
    const Length width = given(space, "space")->problem->column.width;
    return frontier_to_json(space->explorer->frontier(key_of(given(state, "state"))), width);
  });
}

char* flotilla_layout_of(const flotilla_space* space, const uint64_t* steps, size_t count) {
  return answer([&] {
    if (count > 0) given(steps, "steps");
    return formats::layout_to_json(
        {"steps",
         {.status = Status::feasible,
          .layout = layout_from(*given(space, "space"), {steps, count})}});
  });
}

void flotilla_use_bound(flotilla_control* control, const flotilla_space* space,
                        flotilla_bound_callback* bound, void* data) {
  if (control == nullptr) return;
  control->bound = bound;
  control->bound_data = data;
  control->bound_space = space;
  control->bound_for = bound_for;
}
