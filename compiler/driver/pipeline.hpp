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
};

/// Decodes, reads, resolves and type-checks. Throws a Failure.
Analysis analyse(std::string_view source, const AnalysisOptions& options);

/// Emits the program. Optimising rewrites its tree, so the oracle must run first.
bc::Module generate(Analysis& analysis, bool optimise);

}  // namespace lockstep
