// The run-time half of C++ exceptions, which Debian's libc++abi for WebAssembly leaves out. The
// engine needs it, since a limit unwinds a search.
//
// WebAssembly does the unwinding. At each `try` the compiled code calls _Unwind_CallPersonality to
// ask which of its handlers, if any, takes the exception. The names are those of the Itanium C++
// ABI, and the tables those of WebAssembly's tool conventions.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <typeinfo>

namespace {

/// Stands just before the thrown object.
struct alignas(std::max_align_t) Thrown {
  const std::type_info* type = nullptr;
  void* (*destroy)(void*) = nullptr;
  Thrown* outer = nullptr;  ///< the one that was being handled when this was caught
  int handlers = 0;
  bool in_flight = true;
};

Thrown* being_handled = nullptr;

/// The type_info of a class with one public base, which then has the class's own address.
struct DerivedType {
  const void* virtual_table;
  const char* name;
  const std::type_info* base;
};

bool is_kind_of(const std::type_info* type, const std::type_info& wanted) {
  while (*type != wanted) {
    if (typeid(*type) != typeid(typeid(std::bad_alloc))) return false;
    type = reinterpret_cast<const DerivedType*>(type)->base;
  }
  return true;
}

std::int32_t read_leb128(const std::uint8_t*& at, bool is_signed = false) {
  std::uint32_t value = 0;
  int shift = 0;
  do {
    value |= (*at & 0x7fU) << shift;
    shift += 7;
  } while ((*at++ & 0x80) != 0);
  if (is_signed && shift < 32 && (at[-1] & 0x40) != 0) value |= ~0U << shift;
  return static_cast<std::int32_t>(value);
}

/// The number by which a function knows the first handler at `pad` that takes `type`, or 0.
std::int32_t find_handler(const std::uint8_t* table, std::uint32_t pad,
                          const std::type_info* type) {
  constexpr std::uint8_t omitted = 0xff;
  const std::uint8_t* at = table + 1;
  if (*at++ == omitted) return 0;
  const std::int32_t to_types = read_leb128(at);
  const std::uint8_t* end_of_types = at++ + to_types;
  const std::int32_t to_actions = read_leb128(at);
  const std::uint8_t* actions = at + to_actions;
  std::int32_t action = 0;
  for (std::uint32_t entry = 0; entry <= pad; ++entry) {
    read_leb128(at);
    action = read_leb128(at);
  }
  if (action == 0) return 0;
  for (at = actions + action - 1;;) {
    if (const std::int32_t handler = read_leb128(at, true); handler > 0) {
      const std::type_info* wanted = nullptr;
      std::memcpy(static_cast<void*>(&wanted), end_of_types - handler * sizeof(void*),
                  sizeof(void*));
      if (wanted == nullptr || is_kind_of(type, *wanted)) return handler;
    }
    const std::uint8_t* link = at;
    const std::int32_t to_next = read_leb128(at, true);
    if (to_next == 0) return 0;
    at = link + to_next;
  }
}

[[noreturn]] void launch(Thrown* thrown) {
  thrown->in_flight = true;
  __builtin_wasm_throw(0, thrown);
  __builtin_unreachable();
}

void* allocate(std::size_t bytes, std::align_val_t alignment) noexcept {
  void* block = nullptr;
  const auto least = std::max(static_cast<std::size_t>(alignment), sizeof block);
  return posix_memalign(&block, least, std::max<std::size_t>(bytes, 1)) == 0 ? block : nullptr;
}

}  // namespace

extern "C" {

struct {
  std::uint32_t pad;
  const std::uint8_t* table;
  std::int32_t handler;
} __wasm_lpad_context;

int _Unwind_CallPersonality(void* thrown) {
  auto& [pad, table, handler] = __wasm_lpad_context;
  handler = find_handler(table, pad, static_cast<Thrown*>(thrown)->type);
  return 0;
}

void* __cxa_allocate_exception(std::size_t bytes) noexcept {
  void* block = std::malloc(sizeof(Thrown) + bytes);
  if (block == nullptr) std::abort();
  auto* thrown = new (block) Thrown;
  return thrown + 1;
}

void __cxa_free_exception(void* object) noexcept { std::free(static_cast<Thrown*>(object) - 1); }

void __cxa_throw(void* object, std::type_info* type, void* (*destroy)(void*)) {
  Thrown* thrown = static_cast<Thrown*>(object) - 1;
  thrown->type = type;
  thrown->destroy = destroy;
  launch(thrown);
}

void __cxa_rethrow() { launch(being_handled); }

void* __cxa_get_exception_ptr(void* thrown) noexcept { return static_cast<Thrown*>(thrown) + 1; }

void* __cxa_begin_catch(void* caught) noexcept {
  auto* thrown = static_cast<Thrown*>(caught);
  thrown->in_flight = false;
  if (thrown->handlers++ == 0) thrown->outer = std::exchange(being_handled, thrown);
  return thrown + 1;
}

void __cxa_end_catch() {
  Thrown* thrown = being_handled;
  if (--thrown->handlers > 0) return;
  being_handled = thrown->outer;
  if (thrown->in_flight) return;
  if (thrown->destroy != nullptr) thrown->destroy(thrown + 1);
  std::free(thrown);
}

}  // extern "C"

// The library's own would abort when memory runs out, and so lose the best layout so far.
void* operator new(std::size_t bytes) {
  void* block = std::malloc(std::max<std::size_t>(bytes, 1));
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* operator new(std::size_t bytes, std::align_val_t alignment,
                   const std::nothrow_t& /*tag*/) noexcept {
  return allocate(bytes, alignment);
}
