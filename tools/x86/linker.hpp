// Gives each use of a label its address.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "x86/operand_reader.hpp"

namespace lockstep::x86 {

class Linker {
 public:
  /// `own_runtime` is as for `assemble`.
  Linker(Program& program, std::string_view own_runtime) : program_(program), own_runtime_(own_runtime) {}

  void define(const std::string& label, std::uint64_t address, Position position);
  bool defines(std::string_view label) const { return labels_.contains(label); }
  void make_global(std::string_view label) { globals_.emplace(label); }
  void make_external(std::string_view label) { externals_.emplace(label); }

  /// Of the operand that the next instruction will have at that index.
  void use_in_operand(Expression expression, std::uint8_t operand);
  /// Of the bytes that are next to be added to the data.
  void use_in_data(Expression expression, Width width);

  void link();

 private:
  struct Definition {
    std::uint64_t address;
    Position position;
  };

  struct Use {
    Expression expression;
    std::size_t index;     ///< Of the instruction, or of the data's first byte.
    std::uint8_t operand;  ///< For an instruction.
    Width data_width;      ///< Unknown for an instruction.
  };

  std::uint64_t address_of_label(const Reference& reference) const;
  [[noreturn]] void refuse_missing(const Reference& reference) const;
  void mark_function(std::string_view label, std::uint64_t address);
  void export_label(const std::string& name);
  void resolve(const Use& use);
  void find_entry();

  Program& program_;
  std::string_view own_runtime_;
  std::map<std::string, Definition, std::less<>> labels_;
  std::set<std::string, std::less<>> globals_;
  std::set<std::string, std::less<>> externals_;
  std::vector<Use> uses_;
};

}  // namespace lockstep::x86
