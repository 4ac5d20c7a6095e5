#include "driver/pipeline.hpp"

#include <algorithm>
#include <tuple>

#include "backend/emitter.hpp"
#include "backend/optimiser.hpp"
#include "bytecode/codec.hpp"
#include "check/checker.hpp"
#include "driver/hints.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

Analysis analyse_as(Language language, std::string_view text, const AnalysisOptions& options) {
  const LanguageInfo& chosen = info(language);
  check_level(options.level, language);
  auto program = std::make_unique<ast::Program>();
  program->source_name = options.compile.file_name;
  program->declarations.arithmetic = Arithmetic::parse(options.compile.arithmetic);
  program->budget.allow_for(text.size());
  ast::Builder builder(*program);
  Scope scope(*program, builder, options.compile.host_functions, options.names);
  const auto front_end =
      chosen.grammar.make_front_end({*program, builder, scope, language, options.compile, options.level});

  const std::span<const Syntax> forms =
      program->syntax.list(chosen.grammar.read(Cursor(text), program->syntax), {}).items();
  if (forms.empty()) fail(ErrorKind::Syntax, "there is no program here, only space and comments", {1, 1, 1});
  scope.begin_function("main", forms[0].position, front_end->parameters(forms));
  ast::Node* body = front_end->translate(forms);
  if (chosen.is_typed && options.type_check) {
    program->result_type = ast::Checker(*program, builder, options.level).check_program(body, *options.type_check);
    if (language == Language::Eoc && options.level != Level::Everything && program->result_type != &ast::integer_type) {
      fail(ErrorKind::Type,
           concat("expected Integer as the program's result, found ", to_string(*program->result_type)),
           body->position);
    }
  }
  scope.end_function(body);
  return {std::move(program), language, forms};
}

Analysis analyse_with_hint(Language language, std::string_view text, const AnalysisOptions& options) {
  try {
    return analyse_as(language, text, options);
  } catch (Failure& failure) {
    if (options.type_check == ast::Strictness::Strict) {
      add_hint(failure.error.message, language_hint(failure.error, text, language, options));
    }
    throw;
  }
}

/// Whether eoc refused the program for using one of INTEX's words.
bool stumbled_on_intex(const Error& error) {
  constexpr std::array words{"program", "bind", "div", "mod", "%", "binapp", "varref", "literal", "call"};
  return std::ranges::any_of(words, [&](const char* word) { return error.message.starts_with(quote(word)); });
}

/// `(program` starts both. A file that says it is Racket is tried as eoc first, and any other as INTEX.
Analysis analyse_as_intex_or_eoc(std::string_view text, const AnalysisOptions& options) {
  if (options.level != Level::Everything) return analyse_with_hint(Language::Eoc, text, options);
  if (options.compile.division == Division::Floor) return analyse_with_hint(Language::Intex, text, options);
  const bool says_racket =
      language_of_file(options.compile.file_name) == Language::Eoc || !lang_line_name(text).empty();
  Result<Analysis> as_eoc = attempt([&] { return analyse_with_hint(Language::Eoc, text, options); });
  if (as_eoc && says_racket) return *std::move(as_eoc);
  Result<Analysis> as_intex = attempt([&] { return analyse_with_hint(Language::Intex, text, options); });
  if (as_intex || as_eoc) return *std::move(as_intex ? as_intex : as_eoc);

  const auto progress = [](const Error& error) {
    return std::tuple(error.kind == ErrorKind::Type, error.position.line, error.position.column);
  };
  Error error = as_intex.error();
  if (!stumbled_on_intex(as_eoc.error()) && (says_racket || progress(as_eoc.error()) > progress(error))) {
    throw Failure(as_eoc.error());
  }
  add_hint(error.message, "; INTEX was only a guess, from `(program`, and --lang chooses another language");
  throw Failure(error);
}

}  // namespace

Analysis analyse(std::string_view source, const AnalysisOptions& options) {
  return naming_file(options.compile.file_name, [&] {
    check_source_size(source);
    const std::optional<std::string> decoded =
        is_already_decoded(source) ? std::nullopt : std::optional(decode_text(source));
    const std::string_view text = decoded ? *decoded : source;
    const auto chosen = options.compile.language;
    if (!chosen && options.level == Level::Dyn) {
      const Language written = declared_language(text).value_or(
          language_of_file(options.compile.file_name) == Language::Py ? Language::Py : Language::Eoc);
      return analyse_with_hint(info(written).is_typed ? language_of(Level::Dyn, written) : written, text, options);
    }
    if (!chosen && is_guessed_intex(text, options.compile.file_name)) return analyse_as_intex_or_eoc(text, options);
    return analyse_with_hint(chosen ? *chosen : detect_language(text, options.compile.file_name), text, options);
  });
}

bc::Module generate(Analysis& analysis, bool optimise) {
  return naming_file(analysis.program->source_name, [&] {
    if (optimise) ast::optimise(*analysis.program);
    return ast::emit(*analysis.program);
  });
}

Result<Bytecode> compile(std::string_view source, const CompileOptions& options) {
  const auto all_stages = [&] {
    Analysis analysis = analyse(source, {options});
    bc::Module module = generate(analysis, options.optimise);
    if (options.strip) strip(module);
    const std::string bytes = naming_file(options.file_name, [&] { return encode(module); });
    return Bytecode(bytes.begin(), bytes.end());
  };
  return attempt([&] { return on_more_stack(all_stages); });
}

}  // namespace lockstep
