#include <algorithm>
#include <utility>

#include "generate/python/python_generator.hpp"

namespace lockstep::generator {

void PythonGenerator::line(const std::string& text, bool is_assignment) {
  body_.has_only_assigned = body_.has_only_assigned && is_assignment;
  if (has_odd_layout_ && random_.percent(8)) body_.text += random_.one_of({"\n", "  \n", "   # if (\n", "#\n"});
  for (std::size_t i = 0; i < body_.indents; ++i) body_.text += indent_;
  const bool has_tail = has_odd_layout_ && !text.ends_with(':') && random_.percent(12);
  body_.text += concat(text, has_tail ? random_.one_of({"; pass", "  # 'a", ";", " "}) : "", '\n');
}

/// Its variables are shown at its end, and then forgotten.
void PythonGenerator::block(const std::string& header, const std::function<void()>& write_statements) {
  line(header + ':');
  const std::size_t first = scope_.size();
  const std::size_t start = body_.text.size();
  ++body_.indents;
  write_statements();
  show_since(first);
  --body_.indents;
  // One may outlive the block, and then perhaps has no value.
  scope_.resize(first + (scope_.size() > first && scope_[first].role == Role::Plain && sometimes(4) ? 1 : 0));
  const std::string_view written = std::string_view(body_.text).substr(start);
  const bool is_one_simple_line = written.find_first_of(":\n") + 1 == written.size();
  if (has_odd_layout_ && is_one_simple_line && random_.percent(50)) body_.text[start - 1] = ' ';
}

void PythonGenerator::statements(int depth) {
  for (std::size_t left = count(1, 2); left > 0; --left) statement(depth);
}

void PythonGenerator::show_since(std::size_t first_variable) {
  const std::vector<Code> owed = owed_since(first_variable);
  if (owed.size() > 1 && random_.percent(50)) return line(concat("print(", sum(owed).text, ')'));
  for (const Code& each : owed) line(concat("print(", each.text, ')'));
}

void PythonGenerator::print(int depth) {
  body_.has_only_assigned = false;
  std::vector<Code> values;
  for (std::size_t left = sometimes(30) ? count(0, 3) : 1; left > 0; --left) {
    values.push_back(expression(is_free() ? any_type(0) : Type{}, depth));
  }
  line(applied({"print"}, values).text);
}

void PythonGenerator::assignment(int depth) {
  const std::optional<Variable> target = variable_where([](const Variable&) { return true; }, true);
  if (!target) return print(depth);
  if (target->type.kind == Kind::Integer && sometimes(40)) {
    const std::string_view word = random_.one_of({" += ", " += ", " -= ", " *= ", " //= ", " %= "});
    return line(concat(target->name, word, expression({}, depth).text));
  }
  const bool is_sure_to_run = body_.indents == 0 && definitions_.empty() &&
                              body_.text.find("lambda") == std::string::npos &&
                              body_.text.find("def ") == std::string::npos;
  const Type type = is_dynamic_ && is_sure_to_run && random_.percent(40) ? any_type(1) : target->type;
  line(concat(target->name, " = ", expression(type, depth, is_free() ? Place::Typed : Place::Plain).text), true);
  if (type != target->type) std::ranges::find(scope_, target->name, &Variable::name)->type = type;
}

void PythonGenerator::store(int depth) {
  const std::optional<Variable> list = variable_where([](const Variable& each) { return each.type.length > 0; });
  if (!list) return assignment(depth);
  body_.has_only_assigned = false;
  const Type& element = list->type.parts[0];
  const std::string place = index(list->type, random_.below(list->type.length), true).text;
  const std::string_view word = element.kind == Kind::Integer && sometimes(30) ? "] += " : "] = ";
  line(concat(list->name, '[', place, word, expression(element, depth).text));
  for (Variable& each : scope_) each.is_used = each.is_used && each.name != list->name;
}

void PythonGenerator::unpacking(int depth) {
  const Type whole =
      has_lists_ && random_.percent(25) ? Type{Kind::List, {any_type(1)}, count(1, 3)} : tuple_type(count(1, 3), 1);
  const Code value = expression(whole, depth);
  std::vector<Variable> fresh;
  std::string targets;
  for (std::size_t i = 0; i < std::max(whole.length, whole.parts.size()); ++i) {
    const Type& type = whole.parts[whole.kind == Kind::List ? 0 : i];
    const auto holder =
        variable_where([&](const Variable& each) { return each.type.length > 0 && each.type.parts[0] == type; });
    const auto old = variable_where([&](const Variable& each) { return each.type == type; }, true);
    const std::size_t choice = random_.below(3);
    targets += choice == 0 && holder ? concat(holder->name, '[', index(holder->type, 0, true).text, ']')
               : choice == 1 && old  ? old->name
                                     : fresh.emplace_back(Variable{fresh_name(type), type}).name;
    targets += i == 0 || i + 1 < std::max(whole.length, whole.parts.size()) ? ", " : " ";
  }
  line(concat(targets, "= ", value.text));
  scope_.insert(scope_.end(), fresh.begin(), fresh.end());
}

void PythonGenerator::choice(int depth) {
  body_.has_only_assigned = false;
  const auto branch = [&] { statements(depth - 1); };
  block("if " + expression({Kind::Boolean}, depth).text, branch);
  while (sometimes(20)) block("elif " + expression({Kind::Boolean}, 1).text, branch);
  if (!sometimes(40)) block("else", branch);
}

void PythonGenerator::loop_body(const std::string& header, const std::function<void()>& write_statements) {
  const bool was_in_loop = std::exchange(body_.is_in_loop, true);
  block(header, write_statements);
  body_.is_in_loop = was_in_loop;
}

void PythonGenerator::while_loop(std::size_t passes, const std::function<void()>& write_statements) {
  const bool rises = random_.percent(50);
  const std::string counter = bind({}, {concat(rises ? 0 : passes)}, Role::Fixed);
  scope_.back().is_used = true;
  body_.has_only_assigned = false;
  Code test{rises ? concat(counter, " < ", passes) : counter + " > 0", Precedence::Comparison};
  if (passes < 10 && random_.percent(15)) test = infix(Precedence::And, {test, "and", expression({Kind::Boolean}, 1)});
  const bool is_endless = sometimes(15);
  const bool steps_first = is_free() || random_.percent(30);  // A `continue` must not skip it.
  const std::string step = concat(counter, " = ", counter, rises ? " + 1" : " - 1");
  loop_body("while " + (is_endless ? "True" : test.text), [&] {
    if (is_endless) block(concat("if not (", test.text, ')'), [&] { line("break"); });
    if (steps_first) line(step);
    write_statements();
    if (!steps_first) line(step);
  });
}

void PythonGenerator::for_loop(int depth) {
  const auto small = [&] {
    return random_.percent(60) ? Code{concat(random_.between(-3, 5))}
                               : infix(Precedence::Product, {expression({}, 1), "%", {"5"}});
  };
  std::vector<Code> bounds;
  for (std::size_t left = count(1, 3); left > 0; --left) bounds.push_back(small());
  if (bounds.size() == 3 && random_.percent(70)) bounds[2] = {random_.one_of({"-1", "2", "-2", "1 - 3", "1 + 1"})};
  const auto old = variable_where([](const Variable& each) { return each.type == Type{}; }, true);
  const bool reuses = old && random_.percent(25);
  const std::string name = reuses ? old->name : fresh_name({});
  loop_body(concat("for ", name, " in ", applied({"range"}, bounds).text), [&] {
    if (!reuses) scope_.push_back({name, {}, random_.percent(30) ? Role::Plain : Role::Fixed});
    statements(depth - 1);
  });
}

/// Each holds a variable, or CPython would make one constant of the two.
void PythonGenerator::compare_tuples() {
  const Type type{Kind::Tuple, {Type{}, Type{}}};
  const Code display{concat('(', bind_new({}, 0), ", 1)")};
  const std::string first = bind(type, display);
  const std::string second = bind(
      type, {concat(first, " if ", within(expression({Kind::Boolean}, 1), Precedence::Or), " else ", display.text)});
  bind({Kind::Boolean}, {concat(first, sometimes(30) ? " is not " : " is ", second)});
}

void PythonGenerator::free_statement(int depth) {
  const auto guarded = [&](const std::function<std::string()>& text) {
    block("if " + expression({Kind::Boolean}, 1).text, [&] { line(text()); });
  };
  const std::size_t choice = random_.below(7);
  if (choice < 2 && body_.is_in_loop) return guarded([&] { return choice == 0 ? "break" : "continue"; });
  if (choice < 3 && body_.result) {
    const Type type = *body_.result;
    return guarded(
        [&] { return type.kind == Kind::None ? "return" : "return " + expression(type, 1, Place::Typed).text; });
  }
  if (choice < 4 && depth > 0) return for_loop(depth);
  if (choice == 4 && depth > 0 && body_.indents < 3) return define_here();
  if (choice == 5) return unpacking(depth);
  const Type type = any_type(1);
  const Code value = expression(type, depth);
  const std::string also = fresh_name(type);
  bind(type, {concat(also, " = ", value.text)});
  scope_.push_back({also, type});
}

void PythonGenerator::statement(int depth) {
  if (sometimes(30)) return free_statement(depth);
  const std::size_t roll = random_.below(100);
  if (roll < 4) {
    body_.has_only_assigned = false;
    return line(expression(is_free() ? any_type(1) : Type{}, depth).text);
  }
  if (roll < 16 || !has(Level::Var)) return print(depth);
  if (roll < 34) return has_lists_ && random_.percent(50) ? store(depth) : assignment(depth);
  if (roll < 48 && depth > 0 && has(Level::If)) return choice(depth);
  if (roll < 60 && depth > 0 && has(Level::While) && (is_free() || !body_.result)) {
    return while_loop(count(0, 4), [&] { statements(depth - 1); });
  }
  if (roll >= 97 && pointer_percent_ > 0) return compare_tuples();
  const Type type = any_type(2);
  bind_new(type, type.parts.empty() ? depth : depth - 1);
}

}  // namespace lockstep::generator
