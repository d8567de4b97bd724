// The arrays of the bundles that one diagonal merges. They are read until the end of the next.
#pragma once

#include <cstdint>
#include <span>

#include "engine/memory/page_list.hpp"
#include "engine/wavefront/members.hpp"

namespace flotilla::engine {

class MemberStore {  // NOLINT(bugprone-exception-escape): as for PageList
 public:
  struct Arrays {
    History* histories;
    std::int32_t* numbers;
  };

  /// `numbers` must be even.
  Arrays take(PagePool& pool, std::size_t histories, std::size_t numbers) {
    std::uint32_t* item = items_.extend(pool, words_for(histories, numbers));
    item[0] = static_cast<std::uint32_t>(histories);
    item[1] = static_cast<std::uint32_t>(numbers);
    auto* first = reinterpret_cast<History*>(item + head);
    return {first, reinterpret_cast<std::int32_t*>(first + histories)};
  }

  template <class Use>
  void for_each_history(Use use) {
    items_.for_each([&](std::uint32_t* item) {
      for (History& each : std::span(reinterpret_cast<History*>(item + head), item[0])) use(each);
      return words_for(item[0], item[1]);
    });
  }

  void append(MemberStore& other) { items_.append(other.items_); }
  void clear(PagePool& pool) { items_.clear(pool); }

 private:
  static constexpr std::size_t head = 2;
  static std::size_t words_for(std::size_t histories, std::size_t numbers) {
    return head + histories * sizeof(History) / sizeof(std::uint32_t) + numbers;
  }

  PageList items_;
};

}  // namespace flotilla::engine
