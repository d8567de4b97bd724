// The verdict on a layout file, and on a certificate for it, in the words that the user reads.
#pragma once

#include <optional>
#include <string>

#include "formats/certificate_file.hpp"
#include "formats/layout_file.hpp"
#include "verify/certificate/proof.hpp"

namespace flotilla::verify {

/// A stranger's certificate must not be able to take the machine.
inline Options default_check_limits() { return {.time_limit = 600, .memory_limit = 1 << 30}; }

/// Throws InputError, naming `file`, if the certificate is for another problem or cannot be used.
void require_fit(const Problem& problem, const formats::Certificate& certificate,
                 const std::string& file);

/// The least score that a certificate allows a layout.
Score claim_of(const formats::Certificate& certificate);

/// Why a proof that failed did, as a clause.
std::string describe_failure(const Proof& proof);

struct Judgement {
  /// Each is its exit status.
  enum class Finding : std::uint8_t { passed = 0, failed = 1, open = 3 };
  Finding finding;
  std::string line;
  std::string rule = {};  ///< the one that the layout breaks, if any
};

class Judge {
 public:
  /// Checks the layout. `name` is its file's. `problem` must be valid, and outlive this.
  Judge(const Problem& problem, const formats::LayoutFile& file, std::string name);

  /// Whether the layout is allowed, and costs what it claims.
  [[nodiscard]] Judgement on_rules() const;

  /// The rest are for a layout that passes that. This is what no other layout may beat. One that
  /// gives no style rank is judged by its cost alone.
  [[nodiscard]] Score target() const;
  /// If cuts are lost and `limits` has none on work, it sets one from the problem's size.
  [[nodiscard]] Judgement on_certificate(const formats::Certificate& certificate, Options limits,
                                         const std::function<void(double)>& on_progress = {}) const;
  [[nodiscard]] Judgement on_proof(const Proof& proof) const;

 private:
  void break_rule(const std::string& rule, const std::string& fault);
  [[nodiscard]] Judgement allowed_but(Judgement::Finding finding, const std::string& clause) const;

  const Problem& problem_;
  std::string name_;
  bool has_style_rank_;
  Score score_;
  std::optional<Judgement> broken_;
};

}  // namespace flotilla::verify
