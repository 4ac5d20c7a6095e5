// Operands, and the constant expressions in them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "x86/cautions.hpp"
#include "x86/program.hpp"
#include "x86/scanner.hpp"

namespace lockstep::x86 {

struct Reference {
  std::string label;
  Position position;
};

/// A number, to which the linker may have to add the address of a label.
struct Expression {
  std::uint64_t number = 0;
  std::vector<Reference> labels = {};
  bool is_intricate = false;  ///< It does more with labels than add one.
};

/// With its `%`, and in lower case.
bool is_register_name(const std::string& name);

class OperandReader {
 public:
  OperandReader(Scanner& scanner, Cautions& cautions) : scanner_(scanner), cautions_(cautions) {}

  /// The operand's `value` is left for the caller, who gets it in `constant`.
  Operand operand(Expression& constant);
  Expression expression() { return binary(0, 0); }
  /// Where GNU as takes nothing at all for 0.
  Expression expression_or_zero() { return binary_or_zero(0, 0); }

  /// `1:` may be defined many times, so each definition is given a name of its own.
  std::string define_numbered_label(std::string_view number);

  std::map<std::string, std::uint64_t, std::less<>> constants;  ///< From `.set` and `=`.

 private:
  Expression binary(int level, int depth);
  Expression binary_or_zero(int level, int depth);
  Expression unary(int depth);
  Expression number();
  Expression label();
  Operand named_register();
  bool is_at_registers();
  bool is_at_rare_operator();
  void read_address_registers(Operand& memory);

  Scanner& scanner_;
  Cautions& cautions_;
  std::map<std::string, std::size_t, std::less<>> numbered_labels_;
};

}  // namespace lockstep::x86
