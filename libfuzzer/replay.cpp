// Stands in for libFuzzer with any compiler: `fuzz_targets --target=NAME FILE...` runs each file.
#include <cstdio>
#include <exception>
#include <string>

#include "formats/files.hpp"
#include "libfuzzer/targets.hpp"

int main(int argc, char** argv) try {
  LLVMFuzzerInitialize(&argc, &argv);
  for (int index = 2; index < argc; ++index) {
    std::puts(argv[index]);
    const std::string bytes = flotilla::formats::read_file(argv[index]);
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }
  return argc > 2 ? 0 : 2;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
