#include "engine/wavefront/groups.hpp"

namespace flotilla::engine {
namespace {

/// A part's top is 0 once the cursor has reached it, however far above that was.
std::int32_t top_below(const Part& part, Length y) { return part.top == 0 ? 0 : part.top - y; }

std::uint32_t hash_of_shifts(const Record& record) {
  const Key key = record.key();
  const Length y = record.y();
  const auto parts = record.frontier();
  std::uint64_t hash = mix_stride(0, key[0], key[1], state_key::without_y(key));
  for (Key word = key + state_key::head; word != reinterpret_cast<Key>(parts.data());
       word += key_stride) {
    hash = mix_stride(hash, word[0], word[1], word[2]);
  }
  for (const Part& part : parts) {
    hash = mix_stride(hash, top_below(part, y), part.bottom - y, part.bite);
  }
  return finish_hash(hash);
}

bool are_shifts(const Record& one, const Record& other, Length column_height) {
  const Key a = one.key();
  const Key b = other.key();
  if (a[0] != b[0] || a[1] != b[1] || state_key::without_y(a) != state_key::without_y(b)) {
    return false;
  }
  // What a model puts before the parts says how long it is, so then both have as many parts.
  for (std::uint32_t at = state_key::head; at < a[0] - one.parts * key_stride; ++at) {
    if (a[at] != b[at]) return false;
  }
  const auto column_of = [=](const Part& part) {
    return part.bottom <= column_height ? 0 : (part.bottom - 1) / column_height;
  };
  const Length y = one.y();
  const Length other_y = other.y();
  const Part* twin = other.frontier().data();
  for (const Part& part : one.frontier()) {
    if (top_below(part, y) != top_below(*twin, other_y) ||
        part.bottom - y != twin->bottom - other_y || part.bite != twin->bite ||
        column_of(part) != column_of(*twin)) {
      return false;
    }
    ++twin;
  }
  return true;
}

}  // namespace

template <class Hash, class Same>
void Groups::sort(Records& records, ClosedSet& seen, Hash hash, Same same) {
  if (records.count() >= Group::none / 4) throw LimitReached{Stop::memory};
  list.clear();
  others_.clear();
  seen.reset(records.count());
  std::size_t sorted = 0;
  records.for_each([&](Record& record) {
    if (++sorted % 65536 == 0) budget_->check_clock();
    const ClosedSet::Index* found =
        seen.insert(hash(record), static_cast<ClosedSet::Index>(list.size()),
                    [&](ClosedSet::Index index) { return same(record, *list[index].record); });
    if (found == nullptr) return list.push_back({&record});
    Group& group = list[*found];
    Record& highest = *group.record;
    if (highest.y() == record.y() && !highest.is_bundle && !record.is_bundle) {
      highest.score = std::min(highest.score, record.score);
      highest.histories().direct.keep_better(record.histories().direct);
      highest.histories().mirrored.keep_better(record.histories().mirrored);
      return;
    }
    Record* lower = record.y() < highest.y() ? std::exchange(group.record, &record) : &record;
    others_.push_back({lower, std::exchange(group.others, others_.size())});
  });
}

void Groups::of_equals(Records& records, ClosedSet& seen) {
  sort(
      records, seen, [](const Record& record) { return hash_key(record.key()); },
      [](const Record& one, const Record& other) { return same_key(one.key(), other.key()); });
}

void Groups::of_shifts(Records& records, Length column_height, ClosedSet& seen) {
  sort(
      records, seen, [](const Record& record) { return hash_of_shifts(record); },
      [=](const Record& one, const Record& other) {
        return are_shifts(one, other, column_height);
      });
}

}  // namespace flotilla::engine
