#pragma once

#include <string>
#include <string_view>

namespace lockstep {

/// A file's bytes as UTF-8 with no byte-order mark and "\n" line ends. Text that is not UTF-8 is read as
/// Latin-1 or Windows-1252 if a `# coding:` line says so. Otherwise malformed UTF-8 passes through, because comments
/// may hold any bytes; readers refuse it elsewhere.
std::string decode_text(std::string_view bytes);

/// Whether `decode_text` would change nothing, so that a large file need not be copied.
bool is_already_decoded(std::string_view bytes);

}  // namespace lockstep
