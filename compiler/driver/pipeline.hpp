// The compiler's stages, for the tools that need more than `compile` gives.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "ast/ast.hpp"
#include "check/checker.hpp"
#include "driver/languages.hpp"
#include "frontend/level.hpp"
#include "frontend/scope.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep {

struct AnalysisOptions {
  CompileOptions compile;
  Level level = Level::Everything;
  /// If given, it receives every use of a name, and free names are allowed.
  NameLog* names = nullptr;
  std::optional<ast::Strictness> type_check = ast::Strictness::Strict;
  bool may_widen = true;   ///< If not, the language is `first_choice`, and no hint names a wider one.
  bool needs_tree = true;  ///< If not, all that can be done with the program is to `generate` it, optimised.
};

struct Analysis {
  std::unique_ptr<ast::Program> program;
  Language language = default_language;
  std::span<const Syntax> forms;  ///< As read, and owned by `program`.
  bool could_widen = false;       ///< Only the extension chose the language, and a wider one shares that.
};

/// Of decoded text: by the options, then `#lang`, then what a language recognises as its own, then the extension.
Choice first_choice(std::string_view text, const CompileOptions& options, Level level = Level::Everything);
/// That, or the wider language if only the extension chose and the text needs it. This is what `analyse` takes.
Choice choose_language(std::string_view text, const CompileOptions& options, Level level = Level::Everything);

/// Whether decoded text goes beyond that language, which has a wider one.
bool needs_wider(Language language, std::string_view text, const CompileOptions& options);

/// Reads decoded text as that language, resolves its names and checks its types. Throws a Failure.
Analysis analyse_as(Language language, std::string_view text, const AnalysisOptions& options);

/// Decodes, chooses the language, and then does that. An error may suggest another language.
Analysis analyse(std::string_view source, const AnalysisOptions& options);

/// With whatever a host's `read_import` throws turned into a Failure.
CompileOptions with_guarded_imports(CompileOptions options);

/// Emits the program. Optimising rewrites its tree, so the oracle must run first.
bc::Module generate(Analysis& analysis, bool optimise);

}  // namespace lockstep
