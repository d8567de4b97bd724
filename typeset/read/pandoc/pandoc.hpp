// The formats that Pandoc reads. It runs in its sandbox, where it can open no file and no address,
// and three filters of ours (dialects.lua, numbers.lua and page.lua) shape what it writes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/read/pandoc/prepare.hpp"
#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

bool has_pandoc();

/// Runs Pandoc in its sandbox, where its readers open no file but the one that they are given.
/// Gives what went wrong, if anything did.
std::optional<std::string> run_confined(const Workroom& room, const std::vector<std::string>& words,
                                        std::size_t input_bytes,
                                        std::vector<std::string> environment = {});

/// A page from a document in Pandoc's `format`, such as "markdown+emoji". The images that the
/// document holds are added to `resources`, and what Pandoc passed over to `omissions`. Throws
/// InputError if Pandoc is missing, refuses the document, or passes its limits.
std::string run_pandoc(const Prepared& source, std::string_view format, const std::string& file,
                       Resources& resources, std::vector<Omission>& omissions);

}  // namespace flotilla::typeset
