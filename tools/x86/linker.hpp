// Gives each use of a label its address.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "x86/cautions.hpp"
#include "x86/operand_reader.hpp"
#include "x86/outside_names.hpp"

namespace lockstep::x86 {

class Linker {
 public:
  struct Definition {
    enum class Kind : std::uint8_t { Label, Constant, Common };

    std::uint64_t address;
    Position position;
    Kind kind = Kind::Label;
    /// Each section starts a new stretch, as does each `.align`. GNU as takes no two stretches to share an address.
    std::size_t stretch = 0;
  };

  /// `own_runtime` is as for `assemble`.
  Linker(Program& program, std::string_view own_runtime, Cautions& cautions)
      : program_(program), own_runtime_(own_runtime), cautions_(cautions) {}

  void define(const std::string& label, const Definition& definition);
  bool is_common(std::string_view label) const;
  void make_global(std::string_view label) { globals_.emplace(label); }
  void make_weak(std::string_view label) { weak_.emplace(label); }
  void make_external(std::string_view label) { externals_.emplace(label); }

  /// Of the operand that the next instruction will have at that index.
  void use_in_operand(Expression expression, std::uint8_t operand);
  /// Of the bytes that are next to be added to the data.
  void use_in_data(Expression expression, Width width);

  /// Of a label that must exist, though nothing that runs needs its address.
  void mention(Reference reference) { mentions_.push_back(std::move(reference)); }

  void link();

  /// Whether the program starts at `_main`, which is how macOS spells it.
  bool is_for_macos() const { return !exports("main") && exports("_main"); }

 private:
  struct Use {
    Expression expression;
    std::size_t index;     ///< Of the instruction, or of the data's first byte.
    std::uint8_t operand;  ///< For an instruction.
    Width data_width;      ///< Unknown for an instruction.
  };

  bool exports(std::string_view label) const { return labels_.contains(label) && globals_.contains(label); }
  Usage usage_in(const Use& use) const;
  std::uint64_t address_of_label(const Reference& reference, Usage usage);
  [[noreturn]] void refuse_missing(const Reference& reference, Usage usage) const;
  void check_absolute_address(const Use& use);
  void check_late_constant(const Use& use, std::uint64_t value) const;
  void check_hidden_globals();
  void mark_function(std::string_view label, std::uint64_t address);
  void export_label(const std::string& name);
  void resolve(const Use& use);
  void find_entry();

  Program& program_;
  std::string_view own_runtime_;
  Cautions& cautions_;
  std::map<std::string, Definition, std::less<>> labels_;
  std::set<std::string, std::less<>> globals_;
  std::set<std::string, std::less<>> externals_;
  std::set<std::string, std::less<>> weak_;
  std::vector<Use> uses_;
  std::vector<Reference> mentions_;
};

}  // namespace lockstep::x86
