#include "typeset/measure/math/operators.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace flotilla::typeset {
namespace {

/// Characters, in which "a…z" is a range.
struct Category {
  Form form;
  std::u32string_view characters;
  Operator properties;
};

constexpr Operator tight{0, 0};
constexpr Operator fence{0, 0, true, true};

constexpr auto categories = std::to_array<Category>({
    {Form::infix, U"|∼", {}},
    {Form::infix, U"←…↕↚…↮↰…↵↹↼…⇕⇚…⇰⇳…⇿⟰⟱⟴…⟿⤀…⤠⥂…⥵", {5, 5, true}},
    {Form::infix, U"+-±÷⁄−…∖∧…∪∶∸⊌…⊎⊓…⊖⊘⊝…⊟⊻…⊽⋎⋏⋒⋓⧵…⧻⨟…⨮⨸…⨺⩀…⩏⩑…⩣", {4, 4}},
    {Form::infix, U"%*.?@^·×•⁃∗…∙≀⊗⊙…⊛⊠⊡⊺⋄…⋇⋉…⋌⌅⌆⨯…⨷⨻…⨽⨿", {3, 3}},
    {Form::infix, U"/\\_\u2061…\u2064∆", tight},
    {Form::infix, U",:;", {0, 3}},
    {Form::prefix, U"!+-¬±‘“∀∁∃∄∇−∓∟…∢∴∵∼⌐", tight},
    {Form::prefix, U"([{|‖⌈⌊〈⟦⟨⟪⟬⟮⦀⦃⦅⦇⦉", fence},
    {Form::prefix, U"∫…∳⨋…⨜", {3, 3, false, true, true}},
    {Form::prefix, U"∏…∑⋀…⋃⨀…⨊⨝⨞⫼⫿", {3, 3, false, true, true, true}},
    {Form::prefix, U"ⅅⅆ∂√…∜", {3, 0}},
    {Form::postfix, U"!\"%&'`¨°²…´¸¹ˊˋ˘…˚˝’…‛”…‟′…‷⁗\u0300\u0301\u0303…\u030c\u0332\u20d6…\u20e1",
     tight},
    {Form::postfix, U")]|}‖⌉⌋〉⟧⟩⟫⟭⟯⦀⦄⦆⦈⦊", fence},
    {Form::postfix, U"^_~¯ˆˇˉˍ˜\u0302‾⌢⌣⎴⎵⏜…⏡", {0, 0, true}},
});

constexpr std::u32string_view horizontal_signs =
    U"=^_~¯ˆˇˉˍ˜\u0300…\u0332‾\u20d0…\u20ef←→↔↚…↞↠↢…↤↦↩…↮↼↽⇀⇁⇄⇆⇇⇉⇋…⇐⇒⇔⇚…⇝⇠⇢⌢⌣⎴⎵⏜…⏡⟴…⟿";

bool has_character(std::u32string_view set, char32_t c) {
  for (std::size_t k = 0; k < set.size(); ++k) {
    if (set[k] == U'…' ? set[k - 1] <= c && c <= set[k + 1] : set[k] == c) return true;
  }
  return false;
}

std::optional<Operator> look_up(char32_t c, Form form) {
  for (const Category& category : categories) {
    if (category.form == form && has_character(category.characters, c)) return category.properties;
  }
  return std::nullopt;
}

bool is_group(const Formula& element) { return element.is("mrow mstyle mphantom mpadded"); }

}  // namespace

Operator operator_of(const Formula& sign, Form place) {
  const std::string_view form = sign.attribute("form");
  if (!form.empty()) {
    place = form == "prefix" ? Form::prefix : (form == "postfix" ? Form::postfix : Form::infix);
  }
  std::string_view rest = sign.text;
  char32_t c = rest.empty() ? 0 : take_character(rest);
  if (!rest.empty() && rest != "\u0338" && rest != "\u20d2") c = 0;
  std::optional<Operator> found = look_up(c, place);
  for (const Form other : {Form::infix, Form::postfix, Form::prefix}) {
    if (!found && form.empty()) found = look_up(c, other);
  }
  Operator result = found.value_or(Operator{});
  result.horizontal = has_character(horizontal_signs, c);
  for (const auto& [name, flag] : {std::pair{"stretchy", &result.stretchy},
                                   {"symmetric", &result.symmetric},
                                   {"largeop", &result.large},
                                   {"movablelimits", &result.movable_limits}}) {
    if (sign.has(name)) *flag = sign.attribute(name) == "true";
  }
  return result;
}

const Formula* core_operator(const Formula& element) {
  if (element.parts.empty()) return element.tag == "mo" ? &element : nullptr;
  if (element.is("msub msup msubsup munder mover munderover mmultiscripts mfrac")) {
    return core_operator(element.parts[0]);
  }
  if (!is_group(element)) return nullptr;
  const auto first = std::ranges::find_if_not(element.parts, is_space_like);
  const bool alone =
      first != element.parts.end() && std::all_of(first + 1, element.parts.end(), is_space_like);
  return alone ? core_operator(*first) : nullptr;
}

bool is_space_like(const Formula& element) {
  return element.is("mtext mspace") ||
         (is_group(element) && std::ranges::all_of(element.parts, is_space_like));
}

}  // namespace flotilla::typeset
