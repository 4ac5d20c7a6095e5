#include "repl/workspace.hpp"

#include "bytecode/disassemble.hpp"
#include "trees/steps.hpp"

namespace lockstep::repl {

Workspace::Workspace(CompileOptions options, Environment environment, PrintHandler on_note)
    : options_(std::move(options)), on_note_(std::move(on_note)) {
  machine_.environment = std::move(environment);
}

CompiledEntry Workspace::compile(const std::string& entry, Prompt::Keep keep, EntryOrigin origin) {
  CompiledEntry compiled = prompt_.compile(entry, transcript_.add(entry), keep, origin, transcript_.origin_line());
  link(compiled);
  return compiled;
}

void Workspace::link(CompiledEntry& compiled) {
  is_usable_ = false;
  if (compiled.preparation) {
    program_.extend(std::exchange(*compiled.preparation, {}));
    run_own_code();
  }
  program_.extend(std::exchange(compiled.code, {}));
  is_usable_ = true;
}

std::string Workspace::run_own_code() {
  std::string written;
  Environment own;
  own.limits.max_heap += std::min(machine_.environment.limits.max_heap, Limits::unlimited - own.limits.max_heap);
  own.on_write = [&](Stream /*stream*/, std::string_view text) { written += text; };
  std::swap(own, machine_.environment);
  const Result<Value> result = machine_.run_extension();
  std::swap(own, machine_.environment);
  value_or_throw(result);
  return written;
}

std::vector<std::string> Workspace::completions(std::string_view typed) {
  std::optional<CompiledEntry> listing = prompt_.compile_completions(typed);
  if (listing) link(*listing);
  const std::string written = listing ? run_own_code() : "";
  const std::vector<std::string_view> found = listing ? split_lines(written) : names();
  return {found.begin(), found.end()};
}

void Workspace::note_import(std::string file, const std::string& text) {
  set_origin(std::move(file), 1);
  transcript_.add(text + '\n');
}

Quotation Workspace::relocate(Error& error) const {
  return error.file == options_.file_name ? transcript_.relocate(error)
                                          : Quotation{error.position.line != 0 ? steps_text_ : ""};
}

Evaluation Workspace::evaluate(const std::string& entry, EntryOrigin origin) {
  const CompiledEntry compiled = compile(entry, Prompt::Keep::Yes, origin);
  const bc::Module& module = machine_.program().module;
  for (std::size_t index = compiled.first_function; index < module.functions.size(); ++index) {
    if (module.functions[index].is_library) continue;
    latest_functions_[module.functions[index].name] = index;
    step_context_.note_header(module.functions[index].name, compiled);
  }
  step_context_.add(compiled);
  for (const std::string& note : compiled.notes) on_note_(note);

  const Result<Value> result = machine_.run_extension();
  if (!result && !compiled.forms.empty()) prompt_.note_trap();
  if (!result) step_context_.note_variables(compiled);
  const Value value = value_or_throw(result);
  if (value.kind == Value::Kind::Exit) return {"", value.integer};
  return {value.kind == Value::Kind::Void ? "" : result_line(value, module.notation), std::nullopt};
}

std::string Workspace::type_of(const std::string& entry) {
  if (const ast::Type* type = compile(entry, Prompt::Keep::No).type)
    return prompt_.type_notation().to_string(*type) + '\n';
  return info(language()).has_only_integers ? "Integer\n"
                                            : concat("Any (", info(language()).name, " has no static types)\n");
}

std::string Workspace::disassemble(const std::string& entry) {
  const auto named = latest_functions_.find(entry.substr(0, entry.find_last_not_of(" \t\n") + 1));
  if (named == latest_functions_.end()) compile(entry, Prompt::Keep::No);
  bc::Listing listing(transcript_.lines());
  listing.add_function(machine_.program().module, named != latest_functions_.end() ? named->second : 0);
  return listing.text();
}

void Workspace::show_steps(const std::string& entry, const Limits& limits, Colour colour) {
  steps_text_ = step_context_.program_for(compile(entry, Prompt::Keep::No), entry);
  Environment environment = machine_.environment;
  environment.limits = limits;
  CompileOptions options = options_;
  options.file_name = "<steps>";
  try {
    trees::show_steps(steps_text_, options, {}, environment, colour);
  } catch (const Failure& failure) {
    const std::string_view unusable = info(language()).step_rules->model().unusable_at_prompt;
    if (failure.error.kind != ErrorKind::UnboundVariable || unusable.empty()) throw;
    fail(ErrorKind::Level, concat("steps cannot use the prompt's ", unusable, " in ", info(language()).name));
  }
}

}  // namespace lockstep::repl
