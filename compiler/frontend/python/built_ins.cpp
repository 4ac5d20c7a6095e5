// The built-in functions. They are forms rather than values, and any definition hides them.
#include <algorithm>

#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"

namespace lockstep {

using namespace ast;

std::span<const PythonFrontEnd::Form> PythonFrontEnd::built_ins() {
  using Self = PythonFrontEnd;
  static constexpr std::array forms = std::to_array<Form>({
      {"print", Level::Int, &Self::print},
      {"input_int", Level::Int, &Self::plain_built_in, Primitive::Read},
      {"len", Level::Tup, &Self::plain_built_in, Primitive::SequenceLength},
      {"arity", Level::Lambda, &Self::plain_built_in, Primitive::ProcedureArity},
      {"int", Level::Everything, &Self::integer_of_input},
      {"abs", Level::Everything, &Self::absolute},
      {"min", Level::Everything, &Self::extreme, Primitive::Less},
      {"max", Level::Everything, &Self::extreme, Primitive::Greater},
      {"input", Level::Everything, &Self::misplaced},
      {"range", Level::Everything, &Self::misplaced},
  });
  return forms;
}

std::vector<std::string_view> PythonFrontEnd::built_in_names() const {
  std::vector<std::string_view> names{"True",  "False", "None",  "def",      "lambda", "return", "if", "elif", "else",
                                      "while", "for",   "break", "continue", "pass",   "and",    "or", "not"};
  for (const Form& each : built_ins()) names.push_back(each.name);
  return names;
}

const PythonFrontEnd::Form* PythonFrontEnd::built_in(const Syntax& callee) {
  const Form* found = callee.is_name() ? built_ins_.find(callee.symbol()) : nullptr;
  const Variable* own = found != nullptr ? scope_.find(callee.symbol()) : nullptr;
  if (own == nullptr) return found;
  // The built-in one lasts until a global replaces it, as in `max = max(a, b)`.
  if (!own->is_global() || facts(*own).is_assigned || scope_.is_wrapper(*own)) return nullptr;
  const bool runs_before_it = is_top_level() && !body_.is_in_loop;
  return runs_before_it || (!facts(*own).may_be_function && context_.level == Level::Everything) ? found : nullptr;
}

/// In a function or a loop, the use of a built-in may run after a global further on has taken its name.
Node* PythonFrontEnd::while_not_hidden(const Syntax& callee, Node* use) {
  note_built_in(callee.symbol());
  Variable* own = scope_.find(callee.symbol());
  if (own == nullptr || (is_top_level() && !body_.is_in_loop)) return use;
  facts(*own).is_used_by_inner_function = true;
  facts(*own).is_only_counter = false;
  scope_.current_function().is_checked_last = true;
  const Position at = callee.position;
  Node* is_free = build_.is_unbound(at, own);
  Node* mark = build_.branch(at, is_free, build_.nothing(at), build_.constant(at, Constant::Sort::Unbound));
  const std::string message = concat("the built-in ", quote(callee.symbol().text),
                                     " has been replaced by the variable of line ", own->position.line);
  Node* check =
      build_.operation(at, Primitive::CheckBound, {mark}, build_.pool(*context_.program.syntax.intern(message)));
  return build_.sequence(use->position, {check, use});
}

/// For a name that nothing defines.
void PythonFrontEnd::refuse_if_built_in(const Syntax& name) const {
  static constexpr std::array lacking = std::to_array<std::string_view>(
      {"all",   "any", "bin",        "bool", "chr",  "dict",  "divmod", "enumerate", "eval",    "exit", "filter",
       "float", "hex", "isinstance", "iter", "list", "map",   "next",   "open",      "ord",     "pow",  "reversed",
       "round", "set", "sorted",     "str",  "sum",  "tuple", "type",   "zip",       "__name__"});
  const std::string_view text = name.symbol().text;
  if (built_ins_.find(name.symbol()) != nullptr) {
    refuse_python_form(concat("the built-in ", quote(text), " as a value"), name.position, "; call it from a `lambda`");
  }
  // Names such as `sum` are also what students call their own variables.
  if (std::ranges::count(lacking, text) > 0 && !scope_.allows_free_names()) {
    refuse_python_form(concat(quote(text), " is not defined, and Python's own"), name.position);
  }
}

void PythonFrontEnd::check_argument_count(const Syntax& call, std::size_t least, std::size_t most) {
  const std::size_t given = call.size() - 2;
  if (given >= least && given <= most) return;
  const std::string_view bound = least == most ? "" : given < least ? "at least " : "at most ";
  fail(ErrorKind::Type,
       wrong_count(quote(call[1].symbol().text), concat(bound, counted(given < least ? least : most, "argument")),
                   given),
       call.position);
}

Node* PythonFrontEnd::plain_built_in(const Syntax& form, const Form& self) {
  const std::size_t count = *info(self.primitive).operand_count();
  check_argument_count(form, count, count);
  return build_.operation(form.position, self.primitive, expressions(form.items().subspan(2)));
}

Node* PythonFrontEnd::print(const Syntax& form, const Form& /*self*/) {
  if (&form != statement_) require(Level::Everything, "using the result of `print`", form.position);
  if (form.size() != 3) require(Level::Everything, "`print` of other than one value", form.position);
  return build_.operation(form.position, Primitive::PrintAtoms, expressions(form.items().subspan(2)));
}

Node* PythonFrontEnd::integer_of_input(const Syntax& form, const Form& /*self*/) {
  const Form* inner = form.size() == 3 && form[2].is_form("call") ? built_in(form[2][1]) : nullptr;
  if (inner == nullptr || inner->name != "input") refuse_python_form("`int` of anything but `input()`", form.position);
  if (form[2].size() > 2) refuse_python_form("a prompt for `input`", form[2][2].position);
  return while_not_hidden(form[2][1], build_.operation(form.position, Primitive::Read, Nodes()));
}

Node* PythonFrontEnd::absolute(const Syntax& form, const Form& /*self*/) {
  const Position at = form.position;
  check_argument_count(form, 1, 1);
  std::vector<Binding> bindings;
  Variable* value = keep(typed(form[2], &integer_type), bindings);
  return build_.let(at, bindings, build_.absolute(at, value));
}

/// `min` and `max`.
Node* PythonFrontEnd::extreme(const Syntax& form, const Form& self) {
  const Position at = form.position;
  if (form.size() == 3) refuse_python_form(quote(self.name) + " of a tuple or list", at);
  check_argument_count(form, 2, SIZE_MAX);
  std::vector<Binding> bindings;
  std::vector<Variable*> integers;
  for (const Syntax& argument : form.items().subspan(2))
    integers.push_back(keep(typed(argument, &integer_type), bindings));
  return build_.let(at, bindings, build_.extreme(at, self.primitive, integers));
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table holds members
Node* PythonFrontEnd::misplaced(const Syntax& form, const Form& self) {
  refuse_python_form(
      self.name == "range" ? "`range` anywhere but in a `for`" : "`input()` anywhere but in `int(input())`",
      form.position);
}

}  // namespace lockstep
