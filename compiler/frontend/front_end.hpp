// A front end turns one language's syntax trees into the core AST.
#pragma once

#include <memory>
#include <span>

#include "frontend/level.hpp"
#include "frontend/scope.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep {

struct FrontEndContext {
  ast::Program& program;
  ast::Builder& build;
  Scope& scope;
  Language language;
  const CompileOptions& options;
  Level level;
  /// At the prompt, a program is a series of entries, and a later one may replace a definition.
  bool interactive;
};

class FrontEnd {
 public:
  explicit FrontEnd(const FrontEndContext& context) : context_(context), build_(context.build), scope_(context.scope) {}
  FrontEnd(const FrontEnd&) = delete;
  FrontEnd& operator=(const FrontEnd&) = delete;
  virtual ~FrontEnd() = default;

  /// The names of the program's ARGs.
  virtual std::vector<Syntax> parameters(std::span<const Syntax> /*forms*/) { return {}; }

  /// The body of the program, or of one entry at the prompt. There is at least one form.
  virtual ast::Node* translate(std::span<const Syntax> forms) = 0;

  /// At the prompt, this may be given to receive what the user should know about an entry.
  std::vector<std::string>* notes = nullptr;

 protected:
  FrontEndContext context_;
  ast::Builder& build_;
  Scope& scope_;
};

/// For eoc, dyn and tolk.
std::unique_ptr<FrontEnd> make_racket_front_end(const FrontEndContext& context);
/// For intex, and for infix, whose reader gives INTEX trees.
std::unique_ptr<FrontEnd> make_intex_front_end(const FrontEndContext& context);
std::unique_ptr<FrontEnd> make_tll_front_end(const FrontEndContext& context);

}  // namespace lockstep
