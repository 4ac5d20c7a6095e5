// Directives: sections, data, constants, and what is said about labels.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "x86/assembly.hpp"

namespace lockstep::x86 {

class Directives {
 public:
  explicit Directives(Assembly& assembly) : assembly_(assembly) {}

  /// The scanner stands after its name.
  void obey(std::string_view written, Position at);
  /// The scanner stands after the `=`.
  void define_constant(std::string_view name, Position at);

  bool is_in_code() const { return section_.starts_with(".text") || section_.starts_with("__TEXT,__text"); }
  bool has_ended() const { return has_ended_; }
  /// As for a label's definition.
  std::size_t stretch() const { return stretches_.at(section_); }

 private:
  std::string_view symbol();
  std::uint64_t constant();
  std::uint64_t plain_number();
  std::uint64_t optional_numbers(std::size_t most);

  void declare(std::string_view directive);
  void declare_externals();
  void check_size();
  void check_type();
  void check_file_name();
  void note_mac_directive(const std::string& what, Position at);

  void enter_section(std::string name);
  void named_section(Position at);
  void check_section_flags();
  void start_stretch() { stretches_[section_] = ++stretch_count_; }
  void align(bool is_power, Position at);

  void fill(std::uint64_t count, std::uint64_t byte, Position at);
  void require_room_for_value(bool is_nonzero, Position at) const;
  void common(bool is_local, Position at);
  void space(Position at);
  void strings(bool ends_each, Position at);
  void numbers(Width width, Position at);

  Assembly& assembly_;
  Scanner& scanner_ = assembly_.scanner;
  Linker& linker_ = assembly_.linker;
  std::vector<std::uint8_t>& data_ = assembly_.program.data;
  std::string section_ = ".text";
  std::map<std::string, std::size_t> stretches_{{".text", 0}};  ///< The one that each section has reached.
  std::size_t stretch_count_ = 0;
  bool has_ended_ = false;
};

}  // namespace lockstep::x86
