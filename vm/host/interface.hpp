// What a host can see of a program: the names that it defines, and those that it needs.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "bytecode/module.hpp"
#include "lockstep/vm.hpp"

namespace lockstep::vm {

class Interface {
 public:
  /// All that one name stands for.
  struct Name {
    std::optional<std::uint32_t> global() const { return own ? own : needed; }

    std::string_view text;
    std::optional<std::uint32_t> own;       ///< A global that the program gives a value.
    std::optional<std::uint32_t> needed;    ///< One that only the host does.
    std::optional<std::uint32_t> exported;  ///< A function.
    bool is_import = false;
    bool is_built_in = false;
  };

  /// The module must outlive this.
  explicit Interface(const bc::Module& module);

  /// Null if the program has no use for the name.
  const Name* find(std::string_view name) const;
  /// Fails with `unbound-variable` unless it is a global or an exported function.
  const Name& find_defined(std::string_view name) const;

  std::vector<Program::Definition> definitions() const;
  std::vector<std::string> needs() const;

  // What a program with objects may have for its host. docs/objects.md describes them.
  std::optional<std::uint32_t> call_for_host;   ///< A function.
  std::optional<std::uint32_t> raise_for_host;  ///< Likewise.
  std::optional<std::uint32_t> uncaught;        ///< A global.

 private:
  Name& entry(std::string_view name);
  void note_private(std::uint32_t global);

  const bc::Module& module_;
  std::unordered_map<std::string_view, Name> names_;
};

}  // namespace lockstep::vm
