#include "verify/oracles/plain.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "verify/oracles/plain_queue.hpp"

namespace flotilla::verify {
namespace {

constexpr std::uint64_t sweep_beam_width = 512;

/// Adds a node to a closed set, and returns it there, or null if its like has been seen.
const Node* close(PlainSearch& search, PlainSpace::NodeSet& closed, Node node) {
  const auto [place, is_new] = closed.insert(std::move(node));
  if (!is_new) return nullptr;
  search.hold(PlainSearch::bytes_in_set(*place));
  return &*place;
}

void release_all(PlainSearch& search, const PlainSpace::NodeSet& nodes) {
  for (const Node& node : nodes) search.release(PlainSearch::bytes_in_set(node));
}

/// The median word's.
Length line_height(const Text& text) {
  std::vector<Length> heights;
  for (std::int32_t slot = 0; slot <= text.end(); ++slot) heights.push_back(text[slot].height);
  const auto middle = heights.begin() + std::ssize(heights) / 2;
  std::ranges::nth_element(heights, middle);
  return std::max(1, *middle);
}

/// Every layout in a beam can come to a dead end, and this one cannot.
void set_text_then_floats(PlainSearch& search) {
  Node node = search.space.empty_layout();
  while (search.worth_extending(node) && !search.must_stop()) {
    Node first;
    search.expand(node, [&](Node child) {
      if (child.turn.option == 0) first = std::move(child);
    });
    node = std::move(first);
  }
}

void run_beam(PlainSearch& search, std::uint64_t width) {
  const Length slice_height = line_height(search.space.steps.text);
  std::map<Position, NodeQueue> slices;
  const auto add = [&](Node node) {
    if (!search.worth_extending(node)) return;
    slices.try_emplace(node.point.cursor / slice_height, search).first->second.add(std::move(node));
  };
  add(search.space.empty_layout());
  for (; !slices.empty() && !search.stopped(); slices.erase(slices.begin())) {
    NodeQueue& queue = slices.begin()->second;
    auto closed = search.space.new_set();
    // Floats need not move the cursor, so a full slice goes on until something has left it.
    while (!queue.empty() && (closed.size() < width || (slices.size() == 1 && !search.best)) &&
           !search.must_stop()) {
      if (const Node* node = close(search, closed, queue.take())) search.expand(*node, add);
    }
    release_all(search, closed);
  }
  if (!search.best) set_text_then_floats(search);
}

/// Returns the least r of the partial layouts that a limit left unextended.
Cost run_dynamic_program(PlainSearch& search) {
  // Every step adds to i or j, so in this order a cell is full before it is taken.
  std::map<std::pair<std::int32_t, std::int32_t>, PlainSpace::NodeSet> cells;
  const auto add = [&](Node node) {
    if (!search.worth_extending(node)) return;
    ++search.stats.pushes;
    auto& cell = cells.try_emplace({node.point.word, node.point.floats}, search.space.new_set())
                     .first->second;
    if (const auto rival = cell.find(node); rival != cell.end()) {
      if (rival->score() <= node.score()) return;
      search.release(PlainSearch::bytes_in_set(*rival));
      cell.erase(rival);
    }
    close(search, cell, std::move(node));
  };
  add(search.space.empty_layout());
  while (!cells.empty() && !search.stopped()) {
    const auto& cell = cells.begin()->second;
    for (auto node = cell.begin(); node != cell.end() && !search.must_stop(); ++node) {
      ++search.stats.pops;
      search.expand(*node, add);
    }
    if (search.stopped()) break;
    release_all(search, cell);
    cells.erase(cells.begin());
  }

  Cost least = std::numeric_limits<Cost>::max();
  for (const auto& [place, cell] : cells) {
    for (const Node& node : cell) least = std::min(least, node.r);
  }
  return least;
}

}  // namespace

Solution plain_astar(const Problem& problem, const Options& options) {
  PlainSearch search(problem, options);
  NodeQueue queue(search);
  auto closed = search.space.new_set();
  queue.add(search.space.empty_layout());
  while (!search.space.steps.complete(queue.top().point)) {
    if (search.must_stop()) return search.finish(false, queue.top().r);
    if (const Node* node = close(search, closed, queue.take())) {
      search.expand(*node, [&](Node child) { queue.add(std::move(child)); });
    }
  }
  search.best = queue.take();
  return search.finish(true, 0);
}

Solution plain_beam(const Problem& problem, std::uint64_t width, const Options& options) {
  PlainSearch search(problem, options);
  run_beam(search, width);
  return search.finish(false, 0);
}

Solution plain_sweep(const Problem& problem, const Options& options) {
  PlainSearch search(problem, options);
  run_beam(search, sweep_beam_width);
  const Cost lower_bound = search.stopped() ? 0 : run_dynamic_program(search);
  return search.finish(!search.stopped(), lower_bound);
}

}  // namespace flotilla::verify
