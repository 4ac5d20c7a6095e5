// Finds and reads all the modules of a program, and notes what their translation must know in advance.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_set>

#include "ast/ast.hpp"
#include "frontend/python/ordinary/block_names.hpp"
#include "frontend/python/ordinary/library_index.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep::python {

using SymbolSet = std::unordered_set<const Symbol*>;

struct OrderedSymbols {
  void insert(const Symbol* name) {
    if (all.insert(name).second) in_order.push_back(name);
  }

  SymbolSet all;
  std::vector<const Symbol*> in_order;
};

/// For each `from library import a as b`, it maps `b` to `a`.
using Renamings = std::unordered_map<const Symbol*, const Symbol*>;

struct Module {
  bool is_main() const { return name == "__main__"; }

  std::string name;  ///< Dotted.
  Module* parent = nullptr;
  const LibraryNamespace* library = nullptr;  ///< Null for one of the user's, which the rest is about.

  bool is_package = false;
  bool is_plain_folder = false;  ///< It has no `__init__.py`. If nothing is found in it, it may not be there at all.
  std::span<const Syntax> statements = {};
  BlockNames names = {};
  OrderedSymbols mentioned = {};  ///< Every name in it.
  SymbolSet deleted = {};         ///< The names that may lose their value, in any of its scopes.
  SymbolSet nonlocals = {};
  Renamings renamed = {};
  std::vector<const Syntax*> star_imports = {};
};

class Modules {
 public:
  /// At the prompt, later entries may do anything, so it assumes that they do.
  enum class World : bool { Closed, Open };

  /// Fails if any of the modules has a syntax error. The lines of imported files are numbered from `next_line` on.
  Modules(ast::Program& program, const CompileOptions& options, std::span<const Syntax> main, std::size_t next_line,
          World world = World::Closed);

  Module& main() { return all_.front(); }
  /// Null if there is none. It must be one that some import names.
  Module* find(const std::string& name) const;
  /// The full name of what a `from` in that module names, or nothing if it has too many dots.
  static std::optional<std::string> source_of(const Syntax& import, const Module& importer);
  /// What `from source import *` may bind in the importer. Nothing if that is computed.
  std::optional<std::vector<const Symbol*>> starred_names(const Module& source, const Module& importer) const;
  std::vector<const LibraryNamespace*> starred_libraries(const Module& importer) const;

  bool may_delete_attributes() const {
    return deletes_attributes || computes_attributes || attributes.contains(program_.syntax.intern("__delattr__"));
  }

  /// Whether a StopIteration can reach the user's code.
  bool may_raise_stop() const;

  // What the user's code does anywhere.
  OrderedSymbols stored_attributes;
  SymbolSet defined;             ///< The names of functions and of targets, and special names in strings.
  SymbolSet attributes;          ///< The names of those that it uses.
  bool computes_stores = false;  ///< It may pass `setattr` a name that is not written out.
  bool deletes_attributes = false;
  bool computes_attributes = false;     ///< It may pass `getattr` or its like a name that is not written out.
  bool raises_outside_handler = false;  ///< It has a bare `raise` that is not straight inside an `except`.

 private:
  struct Place {
    Mangler mangle;
    bool is_in_handler = false;
  };

  Module* load(const std::string& name);
  Module* load_part(const std::string& name, Module* parent);
  bool read_file(Module& module, const std::string& path);
  void survey(Module& module, const Syntax& tree, Place place);
  void survey_import(Module& module, const Syntax& import);
  void survey_target(Module& module, const Syntax& target, const Place& place, bool deletes);
  void bind_imported_names();

  ast::Program& program_;
  const CompileOptions& options_;
  std::deque<Module> all_;
  std::map<std::string, Module*> by_name_;
  std::size_t next_line_;
  World world_;
  std::size_t source_bytes_ = 0;
};

}  // namespace lockstep::python
