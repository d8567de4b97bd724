#include "typeset/read/math/katex.hpp"

#include <duktape.h>

#include <katex_scripts.hpp>
#include <stdexcept>

#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Duktape is ES5, and KaTeX needs only this of later editions.
constexpr std::string_view missing_built_ins = R"(
var self = this, console = {log: function () {}, warn: function () {}, error: function () {}};
Array.prototype.fill = function (value) {
  for (var k = 0; k < this.length; ++k) this[k] = value;
  return this;
};)";

/// Duktape's strings are CESU-8, which its TextDecoder and TextEncoder convert. A macro that is
/// expanded many times must not be a long one, so their product is bounded.
constexpr std::string_view entry_points = R"(
var macros, longest;
function reset(json) {
  macros = JSON.parse(new TextDecoder().decode(json));
  longest = 0;
}
function render(bytes, display, colour) {
  var tex = new TextDecoder().decode(bytes), text;
  if (/\\(providecommand|[gex]?def)\b/.test(tex)) longest = Math.max(longest, tex.length);
  delete macros['\\current@color'];
  try {
    text = katex.renderToString(tex, {
      output: 'mathml', displayMode: display, macros: macros, globalGroup: true, strict: false,
      throwOnError: false, errorColor: colour, maxSize: 100,
      maxExpand: Math.min(5000, Math.ceil(400000 / (longest + 1)))});
  } catch (error) {
    text = '<span title="' + error.name + '">';
  }
  return new TextEncoder().encode(text);
})";

class Interpreter {
 public:
  Interpreter() {
    for (const auto script : {missing_built_ins, embedded::katex, entry_points}) load(script);
  }

  void load_chemistry() {
    if (!std::exchange(has_chemistry_, true)) load(embedded::mhchem);
  }

  std::string call(const char* function, std::string_view text, bool flag) {
    duk_context* heap = heap_.get();
    duk_get_global_string(heap, function);
    text.copy(static_cast<char*>(duk_push_fixed_buffer(heap, text.size())), text.size());
    duk_push_boolean(heap, flag ? 1 : 0);
    duk_push_lstring(heap, unknown_command_colour.data(), unknown_command_colour.size());
    require(duk_pcall(heap, 3));
    duk_size_t size = 0;
    const auto* bytes = static_cast<const char*>(duk_get_buffer_data(heap, -1, &size));
    std::string result(bytes, bytes + size);
    duk_pop(heap);
    return result;
  }

 private:
  void load(std::string_view script) {
    require(duk_peval_lstring(heap_.get(), script.data(), script.size()));
    duk_pop(heap_.get());
  }

  void require(duk_int_t status) {
    if (status == DUK_EXEC_SUCCESS) return;
    throw std::runtime_error(std::string("KaTeX failed: ") + duk_safe_to_string(heap_.get(), -1));
  }

  Owned<duk_context, duk_destroy_heap> heap_{duk_create_heap_default()};
  bool has_chemistry_ = false;
};

Interpreter& interpreter() {
  thread_local Interpreter own;
  return own;
}

}  // namespace

void reset_katex(std::string_view macros) { interpreter().call("reset", macros, false); }

std::string run_katex(std::string_view tex, bool display) {
  if (contains(tex, "\\ce{") || contains(tex, "\\pu{")) interpreter().load_chemistry();
  return interpreter().call("render", tex, display);
}

}  // namespace flotilla::typeset
