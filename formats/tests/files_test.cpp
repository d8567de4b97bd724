// Files and text.
#include "formats/files.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include "formats/tests/complaint.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

class Files : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(folder); }
  const fs::path folder = testing::TempDir() + "flotilla-files-" + std::to_string(getpid());
};

TEST_F(Files, WritingMakesFoldersAndLeavesNoDraft) {
  write_file(folder / "a/b.txt", "one");
  write_file(folder / "a/b.txt", "t\0o"s);
  EXPECT_EQ(read_file(folder / "a/b.txt"), "t\0o"s);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder / "a"), {}), 1);
}

TEST_F(Files, ReplacingKeepsLinksAndPermissions) {
  constexpr auto mine = fs::perms::owner_read | fs::perms::owner_write;
  write_file(folder / "real", "old");
  fs::permissions(folder / "real", mine);
  fs::create_symlink("real", folder / "link");
  write_file(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(read_file(folder / "real"), "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(), mine);
}

TEST_F(Files, FailuresNameTheFileAndTheCause) {
  const std::string file = folder / "file";
  write_file(file, "12345");
  EXPECT_EQ(complaint([&] { read_file(file, 4); }),
            file + ": the file is larger than the limit of 4 bytes");
  EXPECT_EQ(complaint([&] { read_file(file + "s"); }),
            file + "s: cannot read it: No such file or directory");
  EXPECT_EQ(complaint([&] { read_file(folder); }),
            folder.string() + ": this is a folder, not a file");
  EXPECT_EQ(complaint([&] { write_file(file + "/under", ""); }),
            file + "/under: cannot write it: Not a directory");
  EXPECT_EQ(complaint([&] { write_file(folder, "x"); }),
            folder.string() + ": cannot write it: Is a directory");
}

TEST(Text, EveryUnicodeFormGivesTheSameText) {
  for (const std::string& bytes : {
           "ab\xC3\xA9"s,
           "\xEF\xBB\xBF"
           "ab\xC3\xA9"s,
           "\xEF\xBB\xBF\xEF\xBB\xBF"
           "ab\xC3\xA9"s,
           "ab\xC3\xA9\x1A"s,
           "\xFF\xFE"
           "a\0b\0\xE9\0"s,
           "\xFE\xFF\0a\0b\0\xE9"s,
           "a\0b\0\xE9\0"s,
           "\0a\0b\0\xE9"s,
           "\xFF\xFE\0\0a\0\0\0b\0\0\0\xE9\0\0\0"s,
       }) {
    EXPECT_EQ(decode_text(bytes, "f"), "ab\xC3\xA9") << printable(bytes);
  }
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s, "f"), "\xF0\x9F\x98\x80");
}

TEST(Text, WhatCannotBeDecodedIsLocated) {
  const auto about = [](const std::string& bytes) {
    return complaint([&] { decode_text(bytes, "f"); });
  };
  EXPECT_EQ(about("\xFF\xFEx\0y"s),
            "f: line 1, column 2: the file starts as UTF-16LE, but is broken or cut short");
  EXPECT_EQ(about("\x7F"
                  "ELF\x02\x01\0\0"s),
            "f: line 1, column 7: a zero byte: this is binary, not text");
  EXPECT_TRUE(about("\n\xC3\xA9 caf\xE9!").starts_with("f: line 2, column 6: byte 0xE9 is not"));
  for (const char* bad : {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2"}) {
    EXPECT_EQ(find_invalid_utf8(bad), 0U) << printable(bad);
  }
}

TEST(Text, PrintableEscapesControlsAndCutsBetweenCharacters) {
  EXPECT_EQ(printable("a\x1B[2J\n\xFF\xC2\x9B\xC3\xA9"), "a\\x1B[2J\\x0A\\xFF\\xC2\\x9B\xC3\xA9");
  EXPECT_EQ(printable("a\xC3\xA9xyz", 2), "a\xC3\xA9...");
}

TEST(Text, SuggestsOnlyWhatIsNear) {
  const std::vector<std::string_view> known = {"solve", "compare", "generate"};
  EXPECT_EQ(did_you_mean("sovle", known), "; did you mean 'solve'?");
  EXPECT_EQ(did_you_mean("COMPARE", known), "; did you mean 'compare'?");
  EXPECT_EQ(did_you_mean("gen", known), "; did you mean 'generate'?");
  EXPECT_EQ(did_you_mean("banana", known), "");
}

}  // namespace
}  // namespace flotilla::formats
