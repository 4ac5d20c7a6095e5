// The compiler's stages, for the tools that need more than `compile` gives.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "ast/ast.hpp"
#include "check/checker.hpp"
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
};

struct Analysis {
  std::unique_ptr<ast::Program> program;
  Language language = Language::Eoc;
  std::span<const Syntax> forms;  ///< As read, and owned by `program`.
  std::size_t source_bytes = 0;
  std::vector<std::string> notes = {};  ///< At the prompt: what the user should know about the last entry.
};

/// Decodes, reads, resolves and type-checks. Throws a Failure.
Analysis analyse(std::string_view source, const AnalysisOptions& options);

/// The same for all that has been typed at a prompt, already decoded, with lines numbered straight through.
/// The program has every entry's definitions, but runs only the last entry. Each entry only adds to the
/// program's tables, so values made by an earlier program stay valid in a later one.
Analysis analyse_entries(std::span<const std::string_view> entries, const AnalysisOptions& options);

/// Emits the program. Optimising rewrites its tree, so the oracle must run first.
bc::Module generate(Analysis& analysis, bool optimise);

}  // namespace lockstep
