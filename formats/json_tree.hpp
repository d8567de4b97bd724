// A parsed JSON text as one flat array, each container followed by its descendants. Five million
// words take one allocation, and a value's path is worked out only when a message needs it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace flotilla::formats {

enum class JsonKind : std::uint8_t { null, boolean, integer, real, string, array, object };

struct JsonNode {
  std::int64_t value;      ///< for a real or a string, an index into `texts`
  std::uint32_t end;       ///< the first node after its descendants
  std::uint32_t key : 24;  ///< in an object, an index into `keys`
  JsonKind kind : 8;
};
static_assert(sizeof(JsonNode) == 16);

struct JsonTree {
  std::string file;
  std::size_t line = 0;  ///< of a JSON Lines file, or 0
  std::vector<JsonNode> nodes;
  std::vector<std::string> texts;
  std::vector<std::string> keys;
};

}  // namespace flotilla::formats
