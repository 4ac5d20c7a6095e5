// A broken rule, in words.
#pragma once

#include <optional>
#include <string>

#include "support/failure.hpp"
#include "verify/rules.hpp"
#include "verify/verifier.hpp"

namespace lockstep::vm {

/// An entry of one of a module's tables, or its header.
struct TableEntry {
  enum class Table : std::uint8_t { Header, Constants, Structs, Casts, Globals, Functions, Fallbacks, Files };

  Table table = Table::Header;
  std::size_t index = 0;
};

/// Its error is of the kind `bytecode`, and gives the place, the figures and the rule.
class Violation : public Failure {
 public:
  Violation(Rule broken, const bc::Module& module, TableEntry where, std::string_view figures);
  /// At an instruction of that function.
  Violation(Rule broken, const bc::Module& module, std::size_t function, const bc::Code& code, std::size_t at,
            std::string_view figures);

  Rule rule;
  TableEntry entry;
  std::optional<std::size_t> instruction;
  std::string explanation;  ///< The message without the place.
};

// The verifier only notices a fault in code. These work out the figures, off its quick path.

/// The code has the facts that were known when the verifier came to the instruction.
[[noreturn]] void refuse_instruction(Rule rule, const bc::Module& module, std::size_t function,
                                     const VerifiedCode& code, std::size_t at);

/// The instruction `from` leads to `target` in a state that differs from the one known there.
[[noreturn]] void refuse_join(const bc::Module& module, std::size_t function, const VerifiedCode& code,
                              std::size_t from, std::size_t target, InstructionFacts state);

// Phrases that the messages about tables and about code share.
std::string function_title(const bc::Module& module, std::size_t index);
std::string no_such_entry(std::string_view noun, std::uint64_t index, std::size_t size);
std::string captures_or_rest(const bc::Function& function);
std::string wrong_operator(bc::Opcode opcode, bc::Operator op);

}  // namespace lockstep::vm
