// How the text form spells things. The assembler reads what the writer writes, so each pair is kept together.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "bytecode/module.hpp"
#include "lsa/scanner.hpp"

namespace lockstep::lsa {

// In the order of their enumerators.
constexpr std::array<std::string_view, 3> notation_names{"racket", "tll", "python"};
constexpr std::array<std::string_view, 10> cast_kinds{"keep",  "integer", "boolean",  "void",         "struct",
                                                      "tuple", "array",   "function", "marked_tuple", "list"};
constexpr std::array<std::string_view, 4> host_types{"integer", "boolean", "void", "any"};
constexpr std::array<std::string_view, 3> global_roles{"variable", "needed", "fixed"};
constexpr std::array<std::string_view, 2> no_or_yes{"no", "yes"};

template <typename Enum>
std::string_view word_for(std::span<const std::string_view> words, Enum value) {
  return words[static_cast<std::size_t>(value)];
}

// The function with this name or tag is the program, wherever it stands.
constexpr std::string_view program_name = "main";
constexpr std::string_view program_tag = "#main";

std::optional<bc::Opcode> opcode_named(std::string_view mnemonic);
bc::Opcode read_opcode(const Word& word);

/// `+` and `-` are each two operators, and the opcode chooses.
std::uint32_t read_operator(const Word& word, bc::Opcode opcode);
std::string write_operator(std::uint64_t operand, bc::Opcode opcode);

/// In quotes, and fit for a terminal whatever bytes it has.
std::string write_string(std::string_view bytes);
/// Without quotes, unless it could be taken for something else.
std::string write_name(std::string_view name);

/// Where only a text may stand, it needs no `t` before its quotes.
bc::Constant read_constant(const Word& word, bool is_text = false);
std::string write_constant(const bc::Constant& constant, bool is_text = false);

Arithmetic read_arithmetic(const Word& word);

/// `@LINE:COLUMN+WIDTH`. Nothing if the word does not start as one does.
std::optional<Position> read_position(const Word& word);
std::string write_position(Position position);

/// Such as `a / b= * c **keywords`, in the manner of Python. It leaves out any documentation.
bc::Signature read_signature(std::span<const Word> words);
std::string write_signature(const bc::Signature& signature);

}  // namespace lockstep::lsa
