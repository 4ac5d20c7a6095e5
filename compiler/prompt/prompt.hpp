// The compiler behind the prompt. It keeps the scope and the types from one entry to the next, and compiles only
// the new one, so time and memory grow in proportion to what is typed.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "backend/emitter.hpp"
#include "backend/optimiser.hpp"
#include "bytecode/extension.hpp"
#include "driver/languages.hpp"
#include "prompt/retyping.hpp"

namespace lockstep {

struct CompiledEntry {
  std::span<const Syntax> forms;
  std::optional<std::string_view> header;  ///< What a file would need before them to mean the same.
  const ast::Type* type = nullptr;         ///< Null in a language without static types.
  std::vector<GlobalUse> uses;
  std::vector<std::string> notes;    ///< What the user should know.
  std::uint32_t first_function = 0;  ///< Its own functions are those from here on.
  /// If there is one, it is linked and run before `code`, even if that is not run.
  std::optional<bc::Extension> preparation;
  bc::Extension code;  ///< Every one of these must be linked, in order, whether or not it is run.
};

class Prompt {
 public:
  /// Whether an entry's definitions last, or it is only being asked about.
  enum class Keep : bool { No, Yes };

  explicit Prompt(CompileOptions options);
  Prompt(const Prompt&) = delete;
  Prompt& operator=(const Prompt&) = delete;

  /// `text` is decoded. Positions count from `first_line`, which the user knows as `shown_line`. If this throws a
  /// Failure, every name is as it was.
  CompiledEntry compile(std::string_view text, std::uint32_t first_line, Keep keep,
                        EntryOrigin origin = EntryOrigin::Typed, std::uint32_t shown_line = 1);

  /// An entry that lists the names which could end that text, if the language needs one: see FrontEnd.
  std::optional<CompiledEntry> compile_completions(std::string_view typed);

  bool is_damaged() const { return front_end_->is_damaged(); }

  /// The last entry trapped, so what it defines may not have the value that its type promises.
  void note_trap();

  /// What is defined or built in.
  std::vector<std::string_view> names() const;

  const ast::TypeNotation& type_notation() const { return *program_.type_notation; }

 private:
  std::span<const Syntax> read(std::string_view text, std::uint32_t first_line, std::uint32_t shown_line);
  CompiledEntry analyse(std::span<const Syntax> forms, ast::Strictness strictness);
  const ast::Type* check(ast::Node*& body, ast::Strictness strictness);
  void generate(CompiledEntry& entry, Keep keep);
  void split_off_preparation(CompiledEntry& entry);
  void emit(std::span<ast::Function* const> functions, bc::Extension& code);
  void roll_back();
  std::string language_hint(const Error& error, std::string_view text, std::span<const Syntax> forms);

  /// How much of each table has gone into an Extension.
  struct Sent {
    std::size_t constants = 0, structs = 0, casts = 0, imports = 0, fallbacks = 0, globals = 0, functions = 1;
  };

  CompileOptions options_;
  const LanguageInfo& language_ = info(options_.language.value_or(default_language));
  ast::Program program_;
  ast::Builder build_{program_};
  Scope scope_{program_, build_, options_, nullptr};
  std::unique_ptr<FrontEnd> front_end_;
  ast::Checker checker_{program_, build_, Level::Everything};
  Retyping retyping_{program_, build_, scope_, checker_};
  ast::VariableFacts facts_;
  ast::Layout layout_;
  Sent sent_;
  std::size_t first_unsettled_function_ = 1;  ///< The first that `roll_back` would have to empty.
  bool has_annotations_ = false;
};

}  // namespace lockstep
