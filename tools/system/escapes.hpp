// Users' text, made safe for other formats. Whatever it holds, it stays text.
#pragma once

#include <string>
#include <string_view>

#include "reader/json_string.hpp"

namespace lockstep {

/// A Graphviz label, with its quotes.
std::string dot_string(std::string_view text);

/// For an XML element's content or an attribute's value.
std::string xml_text(std::string_view text);

/// A field of a CSV file. One that a spreadsheet would take for a formula gets an apostrophe before it.
std::string csv_field(std::string_view text);

/// One word for a POSIX shell, quoted only if it needs to be.
std::string shell_word(std::string_view text);

}  // namespace lockstep
