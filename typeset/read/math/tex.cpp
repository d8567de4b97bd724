#include <glib.h>

#include <algorithm>

#include "typeset/read/math/formula.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

using Kind = Formula::Kind;

/// Names, each followed by what it stands for.
constexpr std::string_view letters =
    " alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ iota ι kappa κ "
    "lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω "
    "ell ℓ hbar ℏ ";
constexpr std::string_view signs =
    " Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω sum ∑ prod ∏ int ∫ "
    "infty ∞ partial ∂ nabla ∇ pm ± mp ∓ times × div ÷ cdot · le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ "
    "approx ≈ equiv ≡ sim ∼ propto ∝ in ∈ notin ∉ subset ⊂ subseteq ⊆ cup ∪ cap ∩ to → "
    "rightarrow → leftarrow ← gets ← Rightarrow ⇒ implies ⇒ iff ⇔ Leftrightarrow ⇔ mapsto ↦ ll ≪ "
    "gg ≫ forall ∀ exists ∃ ldots … dots … cdots ⋯ mid | vert | Vert ‖ | ‖ langle ⟨ rangle ⟩ "
    "lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ circ ∘ prime ′ top ⊤ lt < gt > ";
constexpr std::string_view accents =
    " hat \u0302 widehat \u0302 bar \u0304 overline \u0304 tilde \u0303 dot \u0307 vec \u20d7 ";
constexpr int max_depth = 40;

std::string_view meaning(std::string_view table, std::string_view name) {
  const std::size_t at = table.find(" " + std::string(name) + " ");
  if (name.empty() || at == std::string_view::npos) return {};
  const std::string_view rest = table.substr(at + name.size() + 2);
  return rest.substr(0, rest.find(' '));
}

void set_upright(Formula& formula) {
  if (formula.kind == Kind::variable) formula.kind = Kind::upright;
  for (Formula& part : formula.parts) set_upright(part);
}

class TexParser {
 public:
  explicit TexParser(std::string_view tex) : rest_(tex) {}

  /// As far as a closing brace or an \end; the whole formula goes on past stray ones.
  Formula group(int depth) {
    Formula lines{.kind = Kind::lines, .parts = {{}}};
    while (!(rest_ = trimmed(rest_)).empty()) {
      if (take("}") || (take("\\end") && (braced_text(), true))) {
        if (depth > 0) break;
      } else if (take("\\\\")) {
        lines.parts.emplace_back();
      } else if (rest_[0] == '^' || rest_[0] == '_') {
        attach_script(lines.parts.back().parts, depth);
      } else {
        lines.parts.back().parts.push_back(atom(depth + 1));
      }
    }
    if (lines.parts.size() == 1) return std::move(lines.parts[0]);
    return lines;
  }

 private:
  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  std::string_view character() {
    const std::string_view before = rest_;
    if (!rest_.empty()) take_character(rest_);
    return before.substr(0, before.size() - rest_.size());
  }

  std::string_view braced_text() {
    rest_ = trimmed(rest_);
    if (!take("{")) return character();
    const std::string_view text = rest_.substr(0, rest_.find('}'));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    return text;
  }

  void attach_script(std::vector<Formula>& row, int depth) {
    const std::size_t slot = character() == "_" ? 1 : 2;
    if (row.empty()) row.emplace_back();
    if (row.back().kind != Kind::scripts) {
      Formula scripts{.kind = Kind::scripts, .parts = {{}, {}, {}}};
      scripts.parts[0] = std::move(row.back());
      row.back() = std::move(scripts);
    }
    row.back().parts[slot].parts.push_back(atom(depth + 1));
  }

  Formula atom(int depth) {
    rest_ = trimmed(rest_);
    if (depth < max_depth && take("{")) return group(depth);
    if (depth < max_depth && take("\\")) return command(depth + 1);
    const std::string_view sign = character();
    if (sign == "&" || sign == "~") return {Kind::upright, " "};
    if (sign.size() == 1 && g_ascii_isalpha(sign[0])) return {Kind::variable, std::string(sign)};
    return operator_formula(sign == "'" ? "′" : sign);
  }

  Formula command(int depth) {
    std::string_view name(rest_.begin(),
                          std::ranges::find_if(rest_, [](char c) { return !g_ascii_isalpha(c); }));
    rest_.remove_prefix(name.size());
    if (name.empty()) name = character();
    if (among(name, "frac dfrac tfrac cfrac"))
      return {Kind::fraction, "", {atom(depth), atom(depth)}};
    if (name == "sqrt") return {Kind::root, "", {atom(depth)}};
    if (among(name, "text textrm textit textbf mbox")) {
      return {Kind::upright, std::string(braced_text())};
    }
    if (among(name, "mathrm mathbf mathbb mathsf mathtt operatorname")) {
      Formula upright = atom(depth);
      set_upright(upright);
      return upright;
    }
    if (among(name, "begin label")) {
      if (braced_text() == "array") braced_text();
      return name == "begin" ? group(depth) : Formula{};
    }
    if (among(name, "left right")) take(".");
    if (among(name,
              "left right big Big bigg Bigg bigl bigr displaystyle textstyle scriptstyle "
              "limits nonumber mathcal mathit boldsymbol !")) {
      return {};
    }
    if (among(name, ", ; : quad qquad") || name == " ") return {Kind::upright, " "};
    if (const auto mark = meaning(accents, name); !mark.empty() && name.size() > 2) {
      Formula base = atom(depth);
      Formula* last = &base;
      while (!last->parts.empty()) last = &last->parts.back();
      if (!last->text.empty()) last->text += mark;
      return base;
    }
    if (const auto letter = meaning(letters, name); !letter.empty()) {
      return {Kind::variable, std::string(letter)};
    }
    if (const auto sign = meaning(signs, name); !sign.empty()) return operator_formula(sign);
    // A function such as \max, or an escaped sign such as \%.
    return {Kind::upright, std::string(name) + (name.size() > 1 ? "\u2009" : "")};
  }

  std::string_view rest_;
};

}  // namespace

Formula parse_tex(std::string_view tex) { return TexParser(tex).group(0); }

}  // namespace flotilla::typeset
