#include "driver/pipeline.hpp"

#include <algorithm>

#include "backend/emitter.hpp"
#include "backend/optimiser.hpp"
#include "bytecode/codec.hpp"
#include "check/checker.hpp"
#include "driver/hints.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

void check_size(std::string_view source) {
  if (source.size() > max_source_bytes) {
    fail(ErrorKind::TooLarge, concat("the source is larger than ", max_source_bytes >> 20U, " MiB"));
  }
}

void translate(Analysis& analysis, std::span<const std::string_view> entries, const AnalysisOptions& options,
               bool interactive) {
  const LanguageInfo& language = info(analysis.language);
  ast::Program& program = *analysis.program;
  ast::Builder builder(program);
  Scope scope(program, builder, options.compile.host_functions, options.names);
  const auto front_end = language.make_front_end(
      {program, builder, scope, language.language, options.compile, options.level, interactive});
  ast::Checker checker(program, builder, options.level, interactive);

  ast::Node* body = builder.nothing({});
  std::uint32_t line = 1;
  if (interactive) scope.begin_function("main", {}, {});
  for (const std::string_view& text : entries) {
    const std::vector<Syntax> forms = language.read(Cursor(text, line), interactive, program.syntax);
    analysis.forms = program.syntax.list(forms, {}).items();
    if (interactive) {
      line += static_cast<std::uint32_t>(std::ranges::count(text, '\n'));
    } else {
      if (forms.empty()) fail(ErrorKind::Syntax, "there is no program here, only space and comments", {1, 1, 1});
      scope.begin_function("main", forms[0].position, front_end->parameters(forms));
    }
    if (&text == &entries.back()) front_end->notes = &analysis.notes;
    body = forms.empty() ? builder.nothing({}) : front_end->translate(analysis.forms);
    if (language.is_typed && options.type_check) program.result_type = checker.check_program(body, *options.type_check);
  }
  scope.end_function(body);
}

Analysis analyse_as(Language language, std::span<const std::string_view> entries, const AnalysisOptions& options,
                    bool interactive) {
  if (options.level != Level::Everything && language != Language::Eoc) {
    fail(ErrorKind::Usage, concat("levels belong to eoc, but this program is ", info(language).name));
  }
  Analysis analysis{std::make_unique<ast::Program>(), language, {}, 0};
  for (const std::string_view text : entries) analysis.source_bytes += text.size();
  analysis.program->source_name = options.compile.file_name;
  analysis.program->declarations.arithmetic = Arithmetic::parse(options.compile.arithmetic);
  analysis.program->budget.allow_for(analysis.source_bytes);
  translate(analysis, entries, options, interactive);
  return analysis;
}

Analysis analyse_with_hint(Language language, std::string_view text, const AnalysisOptions& options) {
  try {
    return analyse_as(language, {&text, 1}, options, false);
  } catch (Failure& failure) {
    if (language == Language::Eoc && options.level == Level::Everything &&
        options.type_check == ast::Strictness::Strict) {
      failure.error.message += language_hint(failure.error, text, options.compile);
    }
    throw;
  }
}

/// It is INTEX if it can be. If it is neither, the language that got further has the error worth showing.
Analysis analyse_as_intex_or_eoc(std::string_view text, const AnalysisOptions& options) {
  if (options.level != Level::Everything) return analyse_with_hint(Language::Eoc, text, options);
  Result<Analysis> as_intex = attempt([&] { return analyse_with_hint(Language::Intex, text, options); });
  if (as_intex) return *std::move(as_intex);
  Result<Analysis> as_eoc = attempt([&] { return analyse_with_hint(Language::Eoc, text, options); });
  if (as_eoc) return *std::move(as_eoc);
  const auto progress = [](const Error& error) {
    return std::tuple(error.kind == ErrorKind::Type, error.position.line, error.position.column);
  };
  Error error = as_intex.error();
  const bool prefers_eoc = language_of_file(options.compile.file_name) == Language::Eoc;
  if (prefers_eoc ? progress(as_eoc.error()) >= progress(error) : progress(as_eoc.error()) > progress(error)) {
    throw Failure(as_eoc.error());
  }
  error.message += "; INTEX was only a guess, from `(program`, and --lang chooses another language";
  throw Failure(error);
}

}  // namespace

Analysis analyse(std::string_view source, const AnalysisOptions& options) {
  return naming_file(options.compile.file_name, [&] {
    check_size(source);
    const std::optional<std::string> decoded =
        is_already_decoded(source) ? std::nullopt : std::optional(decode_text(source));
    const std::string_view text = decoded ? *decoded : source;
    const auto chosen = options.compile.language;
    if (!chosen && is_guessed_intex(text, options.compile.file_name)) return analyse_as_intex_or_eoc(text, options);
    return analyse_with_hint(chosen ? *chosen : detect_language(text, options.compile.file_name), text, options);
  });
}

Analysis analyse_entries(std::span<const std::string_view> entries, const AnalysisOptions& options) {
  return naming_file(options.compile.file_name, [&] {
    for (const std::string_view entry : entries) check_size(entry);
    const Language language = options.compile.language.value_or(Language::Eoc);
    try {
      return analyse_as(language, entries, options, true);
    } catch (Failure& failure) {
      if (language == Language::Eoc && options.type_check == ast::Strictness::Strict)
        failure.error.message += language_hint(failure.error, entries, options.compile);
      throw;
    }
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
