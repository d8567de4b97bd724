#include "typeset/read/source/encoding_labels.hpp"

#include <array>
#include <utility>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// The standard asks for 1024 bytes, but browsers heed a later declaration too.
constexpr std::size_t prescanned_bytes = 16384;

/// The spellings of "iso-8859-N" are all brought to that one first.
constexpr auto encodings = std::to_array<std::pair<const char*, std::string_view>>({
    {"utf-8", "unicode-1-1-utf-8 unicode11utf8 unicode20utf8 utf8 x-unicode20utf8"},
    {"ibm866", "866 cp866 csibm866"},
    {"iso-8859-2", "csisolatin2 iso-ir-101 l2 latin2"},
    {"iso-8859-3", "csisolatin3 iso-ir-109 l3 latin3"},
    {"iso-8859-4", "csisolatin4 iso-ir-110 l4 latin4"},
    {"iso-8859-5", "csisolatincyrillic cyrillic iso-ir-144"},
    {"iso-8859-6", "arabic asmo-708 csiso88596e csiso88596i csisolatinarabic ecma-114 iso-ir-127"},
    {"iso-8859-7", "csisolatingreek ecma-118 elot_928 greek greek8 iso-ir-126 sun_eu_greek"},
    {"iso-8859-8", "csiso88598e csiso88598i csisolatinhebrew hebrew iso-ir-138 logical visual"},
    {"iso-8859-10", "csisolatin6 iso-ir-157 l6 latin6"},
    {"iso-8859-13", ""},
    {"iso-8859-14", ""},
    {"iso-8859-15", "csisolatin9 l9"},
    {"iso-8859-16", ""},
    {"koi8-r", "cskoi8r koi koi8 koi8_r"},
    {"koi8-u", "koi8-ru"},
    {"macintosh", "csmacintosh mac x-mac-roman mac-roman macroman"},
    {"mac-cyrillic", "x-mac-cyrillic x-mac-ukrainian"},
    {"windows-874", "dos-874 iso-8859-11 tis-620"},
    {"windows-1250", "cp1250 x-cp1250"},
    {"windows-1251", "cp1251 x-cp1251"},
    {"windows-1252",
     "ansi_x3.4-1968 ascii cp1252 cp819 csisolatin1 ibm819 iso-8859-1 iso-ir-100 l1 "
     "latin1 latin-1 us-ascii x-cp1252 x-user-defined"},
    {"windows-1253", "cp1253 x-cp1253"},
    {"windows-1254", "cp1254 csisolatin5 iso-8859-9 iso-ir-148 l5 latin5 x-cp1254"},
    {"windows-1255", "cp1255 x-cp1255"},
    {"windows-1256", "cp1256 x-cp1256"},
    {"windows-1257", "cp1257 x-cp1257"},
    {"windows-1258", "cp1258 x-cp1258"},
    {"gb18030", "chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 gbk iso-ir-58 x-gbk"},
    {"big5-hkscs", "big5 cn-big5 csbig5 x-x-big5"},
    {"euc-jp-ms", "cseucpkdfmtjapanese euc-jp x-euc-jp"},
    {"iso-2022-jp-3", "csiso2022jp iso-2022-jp"},
    {"cp932", "csshiftjis ms932 ms_kanji shift-jis shift_jis sjis windows-31j x-sjis"},
    {"cp949",
     "cseuckr csksc56011987 euc-kr iso-ir-149 korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 "
     "ksc_5601 windows-949"},
    {"utf-16be", "unicodefffe"},
    {"utf-16le", "csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff utf-16"},
    // Browsers show nothing of these, for fear of hidden scripts. We run none.
    {"iso-2022-kr", "csiso2022kr"},
    {"iso-2022-cn-ext", "iso-2022-cn"},
    {"hz-gb-2312", ""},
    {"replacement", ""},
});

/// What a <meta> with these attributes declares.
std::string declared_by(std::string_view attributes) {
  static const Pattern attribute(
      R"re(([^\s/=>]++)(?:\s*+=\s*+(?|"([^"]*+)"|'([^']*+)'|([^\s>]*+)))?)re");
  static const Pattern in_content(R"(charset\s*+=\s*+["']?([^\s;"']++))");
  Properties found;
  attribute.for_each(attributes, [&](const Match& match) {
    found.emplace(found.begin(), match.text(1), match.text(2));  // the first of a name counts
  });
  if (const std::string* charset = last_value(found, "charset")) return encoding_labelled(*charset);
  const std::string* content = last_value(found, "content");
  const std::string* pragma = last_value(found, "http-equiv");
  if (content == nullptr) return {};
  // The standard asks for the pragma. Without it, a media type can mean nothing else.
  if (pragma != nullptr ? *pragma != "content-type" : !content->starts_with("text/html;"))
    return {};
  const Match label = in_content.find(*content);
  return label ? encoding_labelled(label.group(1)) : "";
}

}  // namespace

std::string encoding_labelled(std::string_view label) {
  static const Pattern iso(R"(^iso[-_]?8859-?(\d+)(?::\d{4}|-[ei])?$)");
  const std::string name = iso.replace(lower_case(trimmed(label)), "iso-8859-$1");
  for (const auto& [encoding, labels] : encodings) {
    if (name == encoding || (!name.empty() && among(name, labels))) return encoding;
  }
  return {};
}

std::string declared_encoding(std::string_view page) {
  static const Pattern tag(
      R"((?s)<!(?=--).*?(?:-->|\z)|</?([a-z][^\s/>]*+)((?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^>])*+)|<[!/?][^>]*+)");
  static const Pattern xml(R"(^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*+))");
  const std::string head = lower_case(page.substr(0, prescanned_bytes));
  std::string encoding;
  tag.for_each(head, [&](const Match& match) {
    if (encoding.empty() && match.group(0).starts_with("<meta") && match.group(1) == "meta")
      encoding = declared_by(match.group(2));
  });
  if (const Match match = xml.find(head); encoding.empty() && match)
    encoding = encoding_labelled(match.group(1));
  // Bytes in which a declaration could be read are not UTF-16.
  return encoding.starts_with("utf-16") ? "utf-8" : encoding;
}

}  // namespace flotilla::typeset
