// One step of a bundle as the wavefront takes it, beside the steps that its members take alone, so
// that tests can compare the two.
#pragma once

#include <compare>
#include <cstdint>
#include <flotilla/problem.hpp>
#include <memory>
#include <span>
#include <vector>

namespace flotilla::engine {

class BundleProbe {
 public:
  /// As in PartialLayout.
  using Key = std::vector<std::uint32_t>;

  struct Member {
    Length drop = 0;
    bool is_mirrored = false;  ///< it has no effect unless the next float may take either side
    Cost cost = 0;
    std::int32_t style_rank = 0;
  };
  struct Child {
    Key key;
    Cost cost = 0;
    std::int32_t style_rank = 0;
    std::size_t member = 0;    ///< its parent
    std::uint32_t choice = 0;  ///< which of the parent's steps it is
    bool operator==(const Child&) const = default;
  };
  struct Outcome {
    std::vector<Child> together;  ///< merged again, so only the best for most keys
    std::vector<Child> alone;
    std::uint64_t steps_saved = 0;
    /// How far the bundle's bound is above that of a member, at the most.
    Cost bound_excess = 0;
  };

  virtual ~BundleProbe() = default;
  /// How much lower the partial layout could stand, with each float still in its column and above
  /// any notes.
  [[nodiscard]] virtual Length most_drop(const Key& key) const = 0;
  /// Drops, some of them negative, at which it is still a frontier but has a float in another
  /// column. Such a member must not join the others' bundle.
  [[nodiscard]] virtual std::vector<Length> drops_across_columns(const Key& key) const = 0;
  /// `key` must not be complete. `variant` chooses among the processor's vector loops.
  [[nodiscard]] virtual Outcome step(const Key& key, std::span<const Member> members,
                                     std::uint64_t variant) = 0;
};

/// Null if the problem's rules allow no bundles. `problem` must be valid, and outlive the probe.
std::unique_ptr<BundleProbe> probe_bundles(const Problem& problem);

}  // namespace flotilla::engine
