// Brings the engine's hints to the proof in certificate/, and puts its verdict into words.
#pragma once

#include <optional>
#include <string>

#include "formats/certificate_file.hpp"
#include "verify/certificate/proof.hpp"

namespace flotilla::verify {

/// Throws InputError, naming `file`, if the certificate is for another problem or cannot be used.
void require_fit(const Problem& problem, const formats::Certificate& certificate,
                 const std::string& file);

/// The least score that a certificate allows a layout.
Score claim_of(const formats::Certificate& certificate);

/// What `sweep` finds of a problem, and the proof of what it claims.
struct Audit {
  Solution solution;
  Proof proof;  ///< stopped, with the search's cause, if the search was

  [[nodiscard]] bool certifies_optimum() const { return proof.outcome == Proof::Outcome::proved; }
};

/// `limits` hold for the search, and again for the proof. Throws std::logic_error if the checker
/// refuses the search's layout.
Audit audit_optimum(const Problem& problem, const Options& limits);

/// Why a proof that failed did, as a clause.
std::string describe_failure(const Proof& proof);

}  // namespace flotilla::verify
