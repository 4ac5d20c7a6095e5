// A program comes as source, or as bytecode in one of two forms.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lsa/assembler.hpp"

namespace lockstep::lsa {

enum class Form : std::uint8_t { Source, Text, Binary };

/// By its name alone.
Form form_of_file(std::string_view file_name);
/// That of one of our languages, or of bytecode.
bool has_programs_extension(std::string_view file_name);
/// By its first bytes, its `#lang` line or its name. Only a `.bc` file outranks a language that the user has named.
Form form_of(std::string_view file_name, std::string_view bytes, bool has_language);

/// Bytecode in either form. Only the text is sure to be verified, as no later stage could point into it.
bc::Module read_bytecode(Form form, std::string_view bytes, const std::string& file_name,
                         Positions positions = Positions::InText);

}  // namespace lockstep::lsa
