#include "repl/workspace.hpp"

#include "bytecode/disassemble.hpp"
#include "driver/languages.hpp"
#include "trees/steps.hpp"

namespace lockstep::repl {
namespace {

bool is_arithmetic(Language language) { return language == Language::Intex || language == Language::Infix; }

bool is_declaration(const Syntax& form) { return form.is_form("define") || form.is_form(":"); }

/// A wrapper may outlive the entry that made it, and blames a place in that entry's text.
bool makes_wrappers(const bc::Module& module) {
  bc::Code main;
  main.unpack(module.functions[0]);
  return std::ranges::any_of(main.instructions, [&](const bc::Instruction& each) {
    return each.opcode == bc::Opcode::Cast && module.wraps(module.casts[each.index()]);
  });
}

/// A definition that traps leaves the old value under the new type. This entry, which never runs, makes the type Any.
std::string forget_types(std::span<const Syntax> forms) {
  std::string entry;
  for (const Syntax& form : forms) {
    if (!form.is_form("define") || !form[1].is_name()) continue;
    entry += concat("(define ", form[1].symbol().text, ' ', form[1].symbol().text, ")\n");
  }
  return entry;
}

}  // namespace

/// Values that the machine still holds may refer to any entry of these.
Workspace::TableSizes Workspace::table_sizes(const ast::Program& program) {
  const bc::Declarations& tables = program.declarations;
  return {program.functions.size(), program.globals.size(), tables.constants.size(), tables.structs.size(),
          tables.casts.size()};
}

bool Workspace::needs_more(const std::string& entry) const {
  SyntaxStore store;
  try {
    info(language()).read(Cursor(entry), true, store);
  } catch (const UnfinishedText&) {
    return true;
  } catch (const Failure&) {  // Compiling it will say what is wrong.
    return false;
  }
  return false;
}

Analysis Workspace::analyse_with(const std::string& entry) {
  std::vector<std::string_view> entries(entries_.begin(), entries_.end());
  entries.emplace_back(entry);
  transcript_.clear();
  for (const std::string& each : entries_) transcript_ += each;
  origins_[static_cast<std::uint32_t>(std::ranges::count(transcript_, '\n') + 1)] = origin_;
  transcript_ += entry;
  return analyse_entries(entries, {options_});
}

std::string Workspace::relocate(Error& error) const {
  if (error.position.line == 0 || error.file != options_.file_name) return transcript_;
  const auto origin_of = [&](Position& position) {
    const auto& [first_line, origin] = *std::prev(origins_.upper_bound(position.line));
    position.line += origin.line - first_line;
    return origin.file;
  };
  const std::vector<std::string_view> lines = split_lines(transcript_);
  const std::string quoted(error.position.line <= lines.size() ? lines[error.position.line - 1] : "");
  error.file = origin_of(error.position);
  for (StackFrame& frame : error.stack) {
    // A frame has no file of its own, so one from elsewhere carries its place in its name.
    if (const std::string file = origin_of(frame.called_at); file != error.file) {
      frame.function += concat(", called at ", file, ':', frame.called_at.line, ':', frame.called_at.column);
      frame.called_at = {};
    }
  }
  return std::string(error.position.line - 1, '\n') + quoted;
}

std::string Workspace::evaluate(const std::string& entry) {
  Analysis analysis = analyse_with(entry);
  const std::shared_ptr<const vm::LinkedProgram> program =
      vm::link(generate(analysis, options_.optimise), vm::link_mode(options_.optimise));
  const TableSizes sizes = table_sizes(*analysis.program);
  const bool adds_to_tables = std::exchange(table_sizes_, sizes) != sizes;
  if (adds_to_tables || makes_wrappers(program->module) || std::ranges::any_of(analysis.forms, is_declaration)) {
    entries_.push_back(entry);
  }
  step_context_.add(analysis);
  for (const std::string& note : analysis.notes) on_note_(note);

  if (!machine_) machine_.emplace(program).environment = environment_;
  const Result<Value> result = machine_->run_extension(program);
  if (!result && info(language()).is_typed) {
    if (std::string amends = forget_types(analysis.forms); !amends.empty()) entries_.push_back(std::move(amends));
  }
  const Value value = value_or_throw(result);
  return value.kind == Value::Kind::Void ? "" : result_line(value, program->module.notation);
}

std::string Workspace::type_of(const std::string& entry) {
  const Analysis analysis = analyse_with(entry);
  const ast::Type* type = analysis.program->result_type;
  if (type != nullptr) return to_string(*type) + '\n';
  return is_arithmetic(language()) ? "Integer\n" : concat("Any (", info(language()).name, " has no static types)\n");
}

std::string Workspace::disassemble(const std::string& entry) {
  const std::string name = entry.substr(0, entry.find_last_not_of(" \t\n") + 1);
  Analysis known = analyse_with("\n");
  const auto& functions = known.program->functions;
  const auto named = std::find_if(functions.rbegin(), functions.rend() - 1,
                                  [&](const ast::Function& each) { return each.name == name; });
  const std::size_t index = named->index;  // If there is none, this is the program itself.
  Analysis analysis = index != 0 ? std::move(known) : analyse_with(entry);
  const bc::Module module = generate(analysis, options_.optimise);
  bc::Listing listing(transcript_);
  listing.add_function(module, index);
  return listing.text();
}

void Workspace::show_steps(const std::string& entry, const Limits& limits, Colour colour) {
  transcript_ = step_context_.program_for(analyse_with(entry), entry);
  Environment environment = environment_;
  environment.limits = limits;
  CompileOptions options = options_;
  options.file_name = "<steps>";
  try {
    trees::show_steps(transcript_, options, {}, environment, colour);
  } catch (const Failure& failure) {
    if (failure.error.kind != ErrorKind::UnboundVariable || !is_arithmetic(language())) throw;
    fail(ErrorKind::Level, concat("steps cannot use the prompt's definitions in ", info(language()).name));
  }
}

}  // namespace lockstep::repl
