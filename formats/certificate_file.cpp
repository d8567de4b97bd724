#include "formats/certificate_file.hpp"

#include <algorithm>

#include "formats/files.hpp"
#include "formats/json_writer.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

constexpr std::string_view certificate_format = "flotilla-certificate";

std::vector<Cost> read_surcharges(const Json& list) {
  std::vector<Cost> charges;
  for (const Json& entry : list.elements()) {
    charges.push_back(entry.integer(charges.empty() ? 0 : charges.back(), limits::cost));
  }
  if (charges.empty()) list.fail("needs at least one value; [0] is no surcharge");
  return charges;
}

Cut read_cut(const Json& entry, const Certificate& so_far) {
  entry.allow_only({"word", "threshold", "surcharges"});
  Cut cut{static_cast<std::int32_t>(entry["word"].integer(1, limits::words)),
          entry["threshold"].integer(0)};
  if (!so_far.cuts.empty() && cut.word <= so_far.cuts.back().word) {
    entry["word"].fail(
        fmt::format("it must come after the last cut's word, {}", so_far.cuts.back().word));
  }
  if (cut.threshold - 1 > so_far.lower_bound) {
    entry["threshold"].fail(fmt::format("it asks for needless work: {} is enough to prove {}",
                                        so_far.lower_bound + 1, so_far.lower_bound));
  }
  if (const auto list = entry.find("surcharges")) cut.surcharges = read_surcharges(*list);
  return cut;
}

}  // namespace

static void write_fields(JsonObject& object, const Cut& cut) {
  object.add("word", cut.word)
      .add("threshold", cut.threshold)
      .add_if_set("surcharges", cut.surcharges);
}

static void write_fields(JsonObject& object, const Certificate& certificate) {
  object.add("format", certificate_format)
      .add("version", 1)
      .add("problem_digest", certificate.problem_digest)
      .add("lower_bound", certificate.lower_bound)
      .add_if(certificate.style_rank.has_value(), "style_rank", certificate.style_rank)
      .add_if_set("cuts_made", certificate.cuts_made)
      .add("cuts", certificate.cuts);
}

Certificate certificate_of(const Problem& problem, const Solution& solution) {
  Certificate certificate{
      problem_digest(problem), solution.lower_bound, {}, solution.cuts, std::ssize(solution.cuts)};
  if (solution.status == Status::optimal) {
    certificate.lower_bound = solution.layout.cost;
    certificate.style_rank = solution.layout.style_rank;
  }
  for (Cut& cut : certificate.cuts) {
    cut.threshold = std::clamp<Cost>(cut.threshold, 0, certificate.lower_bound + 1);
  }
  return certificate;
}

Certificate parse_certificate(std::string_view bytes, const std::string& file) {
  const JsonDocument document(decode_text(bytes, file), file);
  const Json root = document.root();
  require_format(root, certificate_format);
  root.allow_only(
      {"format", "version", "problem_digest", "lower_bound", "style_rank", "cuts_made", "cuts"});

  Certificate certificate{root["problem_digest"].string(), root["lower_bound"].integer(0)};
  if (const auto rank = root.find("style_rank")) {
    certificate.style_rank = rank->integer(0, std::numeric_limits<std::int32_t>::max());
  }
  if (const auto made = root.find("cuts_made"))
    certificate.cuts_made = made->integer(0, limits::words);
  for (const Json& entry : root["cuts"].elements()) {
    certificate.cuts.push_back(read_cut(entry, certificate));
  }
  return certificate;
}

Certificate read_certificate(const std::filesystem::path& path) {
  return parse_certificate(read_file(path), display_name(path));
}

std::string certificate_to_json(const Certificate& certificate) {
  return JsonObject::file_of(certificate);
}

}  // namespace flotilla::formats
