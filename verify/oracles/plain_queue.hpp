#pragma once

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

#include "verify/oracles/plain_search.hpp"

namespace flotilla::verify {

struct WorseNode {
  bool operator()(const Node& a, const Node& b) const { return a.score() > b.score(); }
};

/// A std::priority_queue, least r first, that keeps a search's counts of nodes and bytes.
class NodeQueue : private std::priority_queue<Node, std::vector<Node>, WorseNode> {
 public:
  explicit NodeQueue(PlainSearch& search) : search_(search) {}
  NodeQueue(const NodeQueue&) = delete;
  NodeQueue& operator=(const NodeQueue&) = delete;
  ~NodeQueue() {
    for (const Node& node : c) search_.release(bytes(node));
  }

  using priority_queue::empty;
  using priority_queue::top;

  void add(Node node) {
    ++search_.stats.pushes;
    search_.hold(bytes(node));
    push(std::move(node));
  }

  /// Moves the top out, where top() and pop() would copy its frontier.
  Node take() {
    ++search_.stats.pops;
    std::ranges::pop_heap(c, comp);
    Node node = std::move(c.back());
    c.pop_back();
    search_.release(bytes(node));
    return node;
  }

 private:
  static std::uint64_t bytes(const Node& node) { return sizeof(Node) + node.heap_bytes(); }

  PlainSearch& search_;
};

}  // namespace flotilla::verify
