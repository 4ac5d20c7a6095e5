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
#include "support/host_guard.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

bool could_widen(Language first, std::string_view text, const CompileOptions& options, Level level) {
  return info(first).wider && !options.language && level == Level::Everything && !declared_language(text);
}

Analysis analyse_with_hints(const Choice& choice, std::string_view text, const AnalysisOptions& options,
                            bool may_widen) {
  try {
    Analysis analysis = analyse_as(choice.language, text, options);
    analysis.could_widen = may_widen;
    return analysis;
  } catch (Failure& failure) {
    Error& error = failure.error;
    if (may_widen && needs_wider(choice.language, text, options.compile))
      return analyse_with_hints({info(choice.language).wider->language}, text, options, false);
    const bool is_in_import = !error.file.empty() && error.file != options.compile.file_name;
    if (is_in_import || blame_pasted_prompt(error, text)) throw;
    if (options.type_check == ast::Strictness::Strict)
      add_hint(error.message, language_hint(error, text, choice.language, options));
    add_hint(error.message, choice.doubt);
    if (may_widen) add_hint(error.message, widening_hint(error, choice.language));
    throw;
  }
}

}  // namespace

Analysis analyse_as(Language language, std::string_view text, const AnalysisOptions& options) {
  const LanguageInfo& chosen = info(language);
  check_level(options.level, language);
  auto program = std::make_unique<ast::Program>();
  program->source_name = options.compile.file_name;
  program->declarations.arithmetic = Arithmetic::parse(options.compile.arithmetic);
  program->budget.allow_for(text.size());
  ast::Builder builder(*program);
  Scope scope(*program, builder, options.compile, options.names);
  const auto front_end =
      chosen.make_front_end({*program, builder, scope, chosen, options.compile, options.level, options.needs_tree});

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

Choice first_choice(std::string_view text, const CompileOptions& options, Level level) {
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
  const Clues clues{text, options, level, by_extension, !lang_line_name(text).empty(), default_language, compiles_as};
  for (const LanguageInfo& each : languages()) {
    if (const std::optional<Choice> choice = each.claim != nullptr ? each.claim(clues) : std::nullopt) return *choice;
  }
  return {by_extension.value_or(default_language)};
}

bool needs_wider(Language language, std::string_view text, const CompileOptions& options) {
  const auto find_refusal = [&](bool allows_free_names) {
    NameLog names;
    const AnalysisOptions unchecked{options, Level::Everything, allows_free_names ? &names : nullptr, std::nullopt};
    const Result<Analysis> analysis = attempt([&] { return analyse_as(language, text, unchecked); });
    return analysis ? std::nullopt : std::optional(analysis.error());
  };
  return info(language).wider && info(language).wider->is_needed(find_refusal);
}

Choice choose_language(std::string_view text, const CompileOptions& options, Level level) {
  const Choice first = first_choice(text, options, level);
  const bool widens = could_widen(first.language, text, options, level) && needs_wider(first.language, text, options);
  return widens ? Choice{info(first.language).wider->language} : first;
}

Analysis analyse(std::string_view source, const AnalysisOptions& options) {
  return naming_file(options.compile.file_name, [&] {
    check_source_size(source);
    const std::optional<std::string> decoded =
        is_already_decoded(source) ? std::nullopt : std::optional(decode_text(source));
    const std::string_view text = decoded ? *decoded : source;
    // The first choice is simply tried, so that a program which keeps to it is read only once.
    const Choice choice = first_choice(text, options.compile, options.level);
    return analyse_with_hints(choice, text, options,
                              options.may_widen && could_widen(choice.language, text, options.compile, options.level));
  });
}

bc::Module generate(Analysis& analysis, bool optimise) {
  return naming_file(analysis.program->source_name, [&] {
    if (optimise) ast::optimise(*analysis.program);
    return ast::emit(*analysis.program);
  });
}

CompileOptions with_guarded_imports(CompileOptions options) {
  if (!options.read_import) return options;
  options.read_import = [read = std::move(options.read_import)](const std::string& path) {
    return guard_host("read_import", [&] { return read(path); });
  };
  return options;
}

Result<Bytecode> compile(std::string_view source, const CompileOptions& options) {
  const auto all_stages = [&] {
    Analysis analysis = analyse(source, {.compile = with_guarded_imports(options), .needs_tree = !options.optimise});
    bc::Module module = generate(analysis, options.optimise);
    if (options.strip) strip(module);
    const std::string bytes = naming_file(options.file_name, [&] { return encode(module); });
    return Bytecode(bytes.begin(), bytes.end());
  };
  return attempt([&] { return on_more_stack(all_stages); });
}

}  // namespace lockstep
