#include "driver/pipeline.hpp"

#include <algorithm>
#include <tuple>

#include "backend/emitter.hpp"
#include "backend/optimiser.hpp"
#include "bytecode/codec.hpp"
#include "check/checker.hpp"
#include "driver/hints.hpp"
#include "driver/languages.hpp"
#include "driver/pasted_prompt.hpp"
#include "support/encoding.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {
Analysis analyse_as(Language language, std::string_view text, const AnalysisOptions& options) {
  const LanguageInfo& chosen = info(language);
  check_level(options.level, language);
  auto program = std::make_unique<ast::Program>();
  program->source_name = options.compile.file_name;
  program->declarations.arithmetic = Arithmetic::parse(options.compile.arithmetic);
  program->budget.allow_for(text.size());
  ast::Builder builder(*program);
  Scope scope(*program, builder, options.compile.host_functions, options.names);
  const auto front_end = chosen.make_front_end({*program, builder, scope, chosen, options.compile, options.level});

  const std::span<const Syntax> forms = program->syntax.list(chosen.read(Cursor(text), program->syntax), {}).items();
  if (forms.empty()) fail(ErrorKind::Syntax, "there is no program here, only space and comments", {1, 1, 1});
  front_end->read_header(text, false);
  scope.begin_function("main", forms[0].position, front_end->parameters(forms));
  ast::Node* body = front_end->translate(forms);
  if (chosen.is_typed && options.type_check) {
    program->result_type = ast::Checker(*program, builder, options.level).check_program(body, *options.type_check);
    if (!chosen.may_give_any_value && options.level != Level::Everything &&
        program->result_type != &ast::integer_type) {
      fail(ErrorKind::Type,
           concat("expected Integer as the program's result, found ", to_string(*program->result_type)),
           body->position);
    }
  }
  scope.end_function(body);
  return {std::move(program), language, forms};
}

Choice choose_language(std::string_view text, const CompileOptions& options, Level level) {
  if (options.language) return {*options.language};
  const std::optional<Language> declared = declared_language(text);
  const std::optional<Language> by_extension = language_of_file(options.file_name);
  if (level == Level::Dyn) {
    if (declared && !info(*declared).is_typed) return {*declared};
    return {language_of(level, declared.value_or(by_extension.value_or(default_language)))};
  }
  if (declared) return {*declared};

  const auto compiles_as = [&](Language language) {
    return static_cast<bool>(attempt([&] { return analyse_as(language, text, {options}); }));
  };
  const auto refusal_as = [&](Language language) {
    const auto analysis = attempt([&] { return analyse_as(language, text, {.compile = options, .type_check = {}}); });
    return analysis ? std::nullopt : std::optional(analysis.error());
  };
  const Clues clues{text,        options,   level, by_extension, !lang_line_name(text).empty(), default_language,
                    compiles_as, refusal_as};
  for (const LanguageInfo& each : languages()) {
    if (const std::optional<Choice> choice = each.claim != nullptr ? each.claim(clues) : std::nullopt) return *choice;
  }
  return {by_extension.value_or(default_language)};
}

Analysis analyse(std::string_view source, const AnalysisOptions& options) {
  return naming_file(options.compile.file_name, [&] {
    check_source_size(source);
    const std::optional<std::string> decoded =
        is_already_decoded(source) ? std::nullopt : std::optional(decode_text(source));
    const std::string_view text = decoded ? *decoded : source;
    const Choice choice = choose_language(text, options.compile, options.level);
    try {
      return analyse_as(choice.language, text, options);
    } catch (Failure& failure) {
      if (blame_pasted_prompt(failure.error, text)) throw;
      if (options.type_check == ast::Strictness::Strict)
        add_hint(failure.error.message, language_hint(failure.error, text, choice.language, options));
      add_hint(failure.error.message, choice.doubt);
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
