#include "prompt/prompt.hpp"

#include <algorithm>

#include "driver/hints.hpp"
#include "driver/pasted_prompt.hpp"
#include "support/suggest.hpp"
#include "tree/rules.hpp"

namespace lockstep {
namespace {

template <typename T>
std::vector<T> take_unsent(const std::vector<T>& table, std::size_t& sent) {
  return {table.begin() + static_cast<std::ptrdiff_t>(std::exchange(sent, table.size())), table.end()};
}

}  // namespace

Prompt::Prompt(CompileOptions options) : options_(std::move(options)) {
  program_.declarations.arithmetic = Arithmetic::parse(options_.arithmetic);
  front_end_ = language_.make_prompt({program_, build_, scope_, language_, options_, Level::Everything});
  scope_.most_suggested = 200;            // Or each slip would cost more than the last.
  scope_.begin_function("main", {}, {});  // It stays open, and each entry is its body in turn.
  scope_.undo_log.checkpoint();
}

std::span<const Syntax> Prompt::read(std::string_view text, std::uint32_t first_line, std::uint32_t shown_line) {
  const auto read_from = [&](std::uint32_t line) {
    return program_.syntax.list(language_.read_entry(Cursor(text, line), program_.syntax), {}).items();
  };
  try {
    return read_from(first_line);
  } catch (Failure& failure) {
    // A reader's message may name a second line, such as an open bracket's, and nothing renumbers that later.
    if (failure.error.kind != ErrorKind::Syntax) throw;
    const auto again = attempt([&] { return read_from(shown_line); });
    if (!again && again.error().kind == ErrorKind::Syntax) failure.error.message = again.error().message;
    throw;
  }
}

CompiledEntry Prompt::compile(std::string_view text, std::uint32_t first_line, Keep keep, EntryOrigin origin,
                              std::uint32_t shown_line) {
  program_.budget = {};
  program_.budget.allow_for(text.size());
  std::span<const Syntax> forms;
  try {
    check_source_size(text);
    forms = read(text, first_line, shown_line);
    front_end_->read_header(text, forms.empty());
    front_end_->begin_entry(origin, first_line + static_cast<std::uint32_t>(std::ranges::count(text, '\n')));
    CompiledEntry entry = analyse(forms, ast::Strictness::Strict);
    entry.header = language_.tree_rules->header_for(program_);
    generate(entry, keep);
    return entry;
  } catch (Failure& failure) {
    roll_back();
    failure.error.file = options_.file_name;
    if (blame_pasted_prompt(failure.error, text, first_line)) throw;
    add_hint(failure.error.message, language_hint(failure.error, text, forms));
    throw;
  } catch (const std::bad_alloc&) {
    roll_back();
    throw;
  }
}

std::optional<CompiledEntry> Prompt::compile_completions(std::string_view typed) {
  program_.budget = {};
  try {
    ast::Node* body = front_end_->list_completions(typed);
    if (body == nullptr) return std::nullopt;
    program_.functions.front().body = body;
    CompiledEntry entry;
    generate(entry, Keep::No);
    return entry;
  } catch (...) {
    roll_back();
    throw;
  }
}

CompiledEntry Prompt::analyse(std::span<const Syntax> forms, ast::Strictness strictness) {
  CompiledEntry entry;
  entry.forms = forms;
  entry.first_function = static_cast<std::uint32_t>(program_.functions.size());
  ast::Function& main = program_.functions.front();
  main.is_optimised = false;
  front_end_->notes.clear();
  main.body = forms.empty() ? build_.nothing({}) : front_end_->translate(forms);
  if (language_.is_typed) entry.type = check(main.body, strictness);
  entry.uses = global_uses(main);
  entry.notes = front_end_->notes;
  return entry;
}

/// As for a program, except that a definition may change its variable's type. Its value still sees the old one.
const ast::Type* Prompt::check(ast::Node*& body, ast::Strictness strictness) {
  checker_.begin(strictness);
  const ast::Type* last = nullptr;
  for (ast::Node*& step :
       body->kind == ast::NodeKind::Sequence ? static_cast<ast::Sequence*>(body)->steps : ast::Nodes(&body, 1)) {
    if (const ast::Type* type = front_end_->new_type(*step)) {
      auto& definition = static_cast<ast::Assign&>(*step);
      checker_.expect(definition.value, type);
      definition.variable->type = type;
      last = &ast::void_type;
    } else {
      last = checker_.check(step);
    }
  }
  checker_.finish();
  return last;
}

void Prompt::generate(CompiledEntry& entry, Keep keep) {
  std::vector<ast::Function*> functions = program_.functions_from(sent_.functions);
  functions.insert(functions.begin(), &program_.functions.front());
  if (options_.optimise) optimise(program_, functions, facts_);
  emit(functions, entry.code);

  // Nothing from here on can refuse the entry.
  if (keep == Keep::No) scope_.roll_back();
  program_.budget.allow_for(max_source_bytes);
  if (keep == Keep::Yes && language_.is_typed) {
    has_annotations_ = has_annotations_ || is_annotated(entry.forms);
    retyping_.add(entry.uses);
  }
  scope_.undo_log.checkpoint();
  first_unsettled_function_ = program_.functions.size();
  emit(retyping_.take_changed(), entry.code);

  const bc::Declarations& all = program_.declarations;
  entry.code.declarations = {all.notation,
                             all.arithmetic,
                             all.division,
                             all.scoping,
                             take_unsent(all.constants, sent_.constants),
                             take_unsent(all.structs, sent_.structs),
                             take_unsent(all.casts, sent_.casts),
                             take_unsent(all.imports, sent_.imports),
                             take_unsent(all.fallbacks, sent_.fallbacks),
                             {}};
  entry.code.globals = take_unsent(layout_.globals, sent_.globals);
  sent_.functions = program_.functions.size();
  split_off_preparation(entry);
}

/// It takes all that the entry adds, and runs as function 0 in the entry's place.
void Prompt::split_off_preparation(CompiledEntry& entry) {
  const std::optional<std::uint32_t> index = front_end_->take_preparation();
  if (!index) return;
  bc::Extension rest;
  rest.declarations.notation = entry.code.declarations.notation;
  rest.declarations.arithmetic = entry.code.declarations.arithmetic;
  rest.functions[0] = std::exchange(entry.code.functions.at(0), entry.code.functions.at(*index));
  entry.preparation = std::exchange(entry.code, std::move(rest));
}

void Prompt::emit(std::span<ast::Function* const> functions, bc::Extension& code) {
  std::vector<bc::Function> emitted = ast::emit(program_, functions, layout_);
  for (std::size_t i = 0; i < functions.size(); ++i) code.functions[functions[i]->index] = std::move(emitted[i]);
}

/// Tables never shrink, so the entry's functions stay. Nothing can reach them, and they are left empty. What it
/// took from a library is kept for the next entry.
void Prompt::roll_back() {
  scope_.roll_back();
  for (; first_unsettled_function_ < program_.functions.size(); ++first_unsettled_function_) {
    ast::Function& function = program_.functions[first_unsettled_function_];
    if (function.is_library) continue;
    function.body = build_.nothing({});
    function.captures.clear();
  }
}

std::vector<std::string_view> Prompt::names() const {
  std::vector<std::string_view> all = front_end_->built_in_names();
  for (const std::string_view name : scope_.global_names()) all.push_back(name);
  return all;
}

void Prompt::note_trap() {
  for (ast::Variable* global : front_end_->note_trap()) retyping_.update(*global);
  scope_.undo_log.checkpoint();
  first_unsettled_function_ = program_.functions.size();
}

std::string Prompt::language_hint(const Error& error, std::string_view text, std::span<const Syntax> forms) {
  const Language language = language_.language;
  if (!language_.is_typed || error.kind == ErrorKind::TooLarge) return "";
  if (error.kind == ErrorKind::Type && !has_annotations_ && !is_annotated(forms)) {
    const bool suits_dyn = static_cast<bool>(attempt([&] { return analyse(forms, ast::Strictness::Lenient); }));
    roll_back();
    if (suits_dyn) return suggest_dynamic_twin(language, ":lang");
  }
  if (language != default_language) return "";
  if (std::string hint = resemblance_hint(text, language, ":lang"); !hint.empty()) return hint;
  for (const LanguageInfo& other : languages()) {
    if (other.noun.empty() || other.resembles != nullptr) continue;
    const auto count = attempt([&] { return Prompt({other.language}).compile(text, 1, Keep::No).forms.size(); });
    if (count && *count > 0) return suggest_language(other.language, ":lang");
  }
  return "";
}

}  // namespace lockstep
