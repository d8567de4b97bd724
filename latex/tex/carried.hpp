// What one run of TeX leaves for the next, and whether the next would set anything differently.
#pragma once

#include <string>

namespace flotilla::latex {

struct Carried {
  std::string auxiliaries;  ///< the .aux files
  std::string lists;        ///< the contents, the lists of figures, and whatever else TeX wrote
  std::string made;         ///< by BibTeX and the like
};

/// Apart from page numbers.
bool has_same_text(const Carried& read, const Carried& written);

/// Few papers print the pages of their labels, and only those need another run when a float moves.
bool has_same_pages(const Carried& read, const Carried& written, bool prints_pages_of_labels);

/// What BibTeX reads of the .aux files.
std::string citations_in(const std::string& auxiliaries);

}  // namespace flotilla::latex
