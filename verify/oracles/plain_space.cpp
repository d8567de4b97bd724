#include "verify/oracles/plain_space.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace flotilla::verify {
namespace {

/// What a general-purpose allocator adds to a block.
constexpr std::uint64_t block_overhead = 16;

}  // namespace

std::uint64_t Node::heap_bytes() const {
  std::uint64_t bytes = frontier.capacity() * sizeof(Rect);
  if (bytes > 0) bytes += block_overhead;
  if (parted)
    bytes += sizeof(Parted) + parted->marks.capacity() * sizeof(Mark) + 3 * block_overhead;
  return bytes;
}

Node PlainSpace::empty_layout() const {
  Node node;
  const Rules& rules = steps.problem.rules;
  if (rules.straight_distance || rules.distance_from != Anchor::top) {
    node.parted = std::make_shared<Parted>();
  }
  return node;
}

Node PlainSpace::after(const Node& from, const Step& step) const {
  Node node{.point = step.to, .style_rank = from.style_rank + step.style_index};
  const bool places_float = step.kind == Step::Kind::place_float;
  node.frontier.reserve(from.frontier.size() + (places_float ? 1 : 0));
  node.frontier = from.frontier;
  if (places_float) node.frontier.push_back(step.rect);
  steps.trim(node.frontier, step.to.cursor);

  node.s = from.s + step.penalty();
  if (from.parted) {
    Parted parted = *from.parted;
    node.s += parted.settle(steps, from.point, step);
    node.r = node.s + parted.at_least(steps, node.point);
    node.parted = std::make_shared<Parted>(std::move(parted));
    return node;
  }
  const auto parted_at = [&](const Point& point) {
    return std::abs(point.floats - steps.text[point.word].refs_before);
  };
  node.s += parted_at(from.point) * (step.top - from.point.cursor) +
            parted_at(step.to) * (step.to.cursor - step.top);
  node.r = node.s + bounds_.still_to_pay(node.point, node.frontier);
  return node;
}

std::size_t PlainSpace::Identity::operator()(const Node& node) const {
  std::size_t hash = 0;
  const auto mix = [&hash](auto... values) {
    ((hash = (hash ^ (hash >> 29) ^ values) * 0x9e3779b97f4a7c15), ...);
  };
  const std::int64_t column = steps->canvas.column_of(node.point.cursor);
  const std::int64_t x = column * steps->canvas.pitch;
  mix(node.point.word, node.point.floats, steps->canvas.y_of(node.point.cursor));
  for (const Rect& rect : node.frontier) mix(rect.left - x, rect.right - x, rect.top, rect.bottom);
  if (node.parted) {
    for (const Mark& mark : node.parted->marks) mix(mark.column - column, mark.y);
  }
  return hash;
}

bool PlainSpace::Identity::operator()(const Node& a, const Node& b) const {
  const Canvas& canvas = steps->canvas;
  const auto summary = [&](const Point& point) {
    return std::tuple(point.word, point.floats, canvas.y_of(point.cursor));
  };
  if (summary(a.point) != summary(b.point) || !steps->same_memory(a.point, b.point)) return false;
  const std::int64_t columns = canvas.column_of(b.point.cursor) - canvas.column_of(a.point.cursor);
  const std::int64_t x = columns * canvas.pitch;
  const auto same_rect = [&](const Rect& one, const Rect& other) {
    return Rect{one.left + x, one.right + x, one.top, one.bottom} == other;
  };
  const auto same_mark = [&](const Mark& one, const Mark& other) {
    return one.column + columns == other.column && one.y == other.y;
  };
  return std::ranges::equal(a.frontier, b.frontier, same_rect) &&
         (!a.parted || std::ranges::equal(a.parted->marks, b.parted->marks, same_mark));
}

}  // namespace flotilla::verify
