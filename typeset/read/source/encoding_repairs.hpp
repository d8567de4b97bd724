// Where iconv's table for an encoding is not the WHATWG's, another of its tables has the answer.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace flotilla::typeset {

class EncodingRepairs {
 public:
  explicit EncodingRepairs(std::string encoding);

  /// What a browser reads for the first two of `bytes`, which iconv refuses, or nothing.
  [[nodiscard]] std::string read_refused(std::string_view bytes) const;
  /// `utf8` came from iconv. This gives it as a browser would have read the same bytes.
  [[nodiscard]] std::string repaired(std::string_view utf8) const;

 private:
  std::string encoding_;
  std::map<char32_t, std::string> repairs_;
};

}  // namespace flotilla::typeset
