// A front end turns one language's syntax trees into the core AST.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "frontend/level.hpp"
#include "frontend/scope.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep {

struct LanguageInfo;

struct FrontEndContext {
  ast::Program& program;
  ast::Builder& build;
  Scope& scope;
  const LanguageInfo& language;
  const CompileOptions& options;
  Level level;
  bool needs_tree = true;  ///< If not, it may give functions that are compiled already.
};

/// Where an entry at the prompt comes from.
enum class EntryOrigin : bool { Typed, File };

class FrontEnd {
 public:
  explicit FrontEnd(const FrontEndContext& context) : context_(context), build_(context.build), scope_(context.scope) {}
  FrontEnd(const FrontEnd&) = delete;
  FrontEnd& operator=(const FrontEnd&) = delete;
  virtual ~FrontEnd() = default;

  /// Sees the text of the program or entry first, for a header that the reader skips but that changes its meaning.
  virtual void read_header(std::string_view /*text*/, bool /*stands_alone*/) {}

  /// The names of the program's ARGs.
  virtual std::vector<Syntax> parameters(std::span<const Syntax> /*forms*/) { return {}; }

  /// The body of the program, or of one entry at the prompt. There is at least one form.
  virtual ast::Node* translate(std::span<const Syntax> forms) = 0;

  // A front end for the prompt may have more to say.

  /// Comes before `translate`. Any files that the entry imports have their lines numbered from `next_line` on.
  virtual void begin_entry(EntryOrigin /*origin*/, std::uint32_t /*next_line*/) {}

  /// The function, if any, that makes ready what has been added to the program. It will be run once, to its end, before
  /// the entry. This is asked only when the entry can no longer be refused.
  virtual std::optional<std::uint32_t> take_preparation() { return std::nullopt; }

  /// Whether running out of memory has left it unable to take more entries.
  virtual bool is_damaged() const { return false; }

  /// For completion.
  virtual std::vector<std::string_view> built_in_names() const { return {}; }
  /// For names that only the running program knows: the body of an entry that writes each that could end this text, on
  /// a line of its own. It runs none of the user's code. Null in a language that has no need of it.
  virtual ast::Node* list_completions(std::string_view /*typed*/) { return nullptr; }

  /// The last entry trapped. Gives the globals whose types it therefore changes.
  virtual std::vector<ast::Variable*> note_trap() { return {}; }

  /// If this step of the last entry assigns a global and gives it another type from there on, that type.
  virtual const ast::Type* new_type(const ast::Node& /*step*/) const { return nullptr; }
  std::vector<std::string> notes;  ///< What the user should know about the last entry.

 protected:
  /// Fails with `level` unless the program may use what arrives at that one.
  void require(Level level, std::string_view what, Position position) const {
    if (level > context_.level) refuse_level(level, what, position);
  }

  [[noreturn]] void refuse_level(Level level, std::string_view what, Position position) const {
    const std::string when = level >= Level::Dyn ? "" : concat("; it arrives in ", to_string(level));
    fail(ErrorKind::Level, concat(what, " is not part of ", to_string(context_.level), when), position);
  }

  /// One that the user did not write, so `--arith` leaves it alone.
  ast::Node* integer(Position position, std::int64_t value) {
    return build_.constant(position, ast::Constant::Sort::Integer, value);
  }
  ast::Node* value_of(ast::Variable* temporary) { return build_.reference(temporary->position, temporary); }

  FrontEndContext context_;
  ast::Builder& build_;
  Scope& scope_;
};

using MakeFrontEnd = std::unique_ptr<FrontEnd>(const FrontEndContext& context);

}  // namespace lockstep
