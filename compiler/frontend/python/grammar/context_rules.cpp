#include "frontend/python/grammar/context_rules.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "support/failure.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

bool is_future_import(const Syntax& statement) {
  return is(statement, Form::ImportFrom) && statement[1].integer() == 0 && statement[2].is_name("__future__");
}

void check_future_features(const Syntax& statement) {
  constexpr std::array<std::string_view, 9> features{"absolute_import", "annotations",      "division",
                                                     "generator_stop",  "generators",       "nested_scopes",
                                                     "print_function",  "unicode_literals", "with_statement"};
  if (parts(statement, 3).empty()) fail(ErrorKind::Syntax, "`__future__` has no feature `*`", statement.position);
  for (const Syntax& alias : parts(statement, 3)) {
    const std::string_view feature = alias[1].symbol().text;
    if (feature == "barry_as_FLUFL") fail(ErrorKind::Unsupported, "`barry_as_FLUFL` is not supported", alias.position);
    if (std::ranges::binary_search(features, feature)) continue;
    fail(ErrorKind::Syntax, "`__future__` has no feature " + quote(feature), statement.position);
  }
}

class ContextRules {
 public:
  void check_module(std::span<const Syntax> statements) {
    if (statements[0].kind() == Syntax::Kind::String) statements = statements.subspan(1);
    for (; !statements.empty() && is_future_import(statements[0]); statements = statements.subspan(1)) {
      check_future_features(statements[0]);
    }
    check_each(statements, {});
  }

 private:
  using Names = std::unordered_set<const Symbol*>;

  /// The variables of the comprehensions that are open within one function.
  using LoopVariables = std::multiset<const Symbol*>;

  struct Comprehension {
    LoopVariables& in_scope;
    std::vector<LoopVariables::iterator> own_variables = {};
    Names assigned = {};  ///< By `:=`.
  };

  struct Place {
    enum class Body : std::uint8_t { Module, Class, Function };

    Body body = Body::Module;
    bool is_in_loop = false;
    bool is_in_iterable = false;             ///< Of a comprehension, however deep.
    Comprehension* comprehension = nullptr;  ///< The innermost within this body.
  };

  [[noreturn]] static void refuse(std::string message, const Syntax& tree) {
    fail(ErrorKind::Syntax, std::move(message), tree.position);
  }

  void check_each(std::span<const Syntax> trees, Place place) {
    for (const Syntax& each : trees) {
      if (each.is_list()) check(each, place);
    }
  }

  void check(const Syntax& tree, Place place) {
    if (!tree.is_list()) return;
    if (is_stack_low()) return on_more_stack([&] { return check(tree, place); });
    switch (form_of(tree)) {
      case Form::Call:
      case Form::Arguments: check_keywords(tree); [[fallthrough]];
      case Form::Tuple:
      case Form::List:
      case Form::Set:
        for (const Syntax& each : parts(tree)) check(is(each, Form::Star) ? each[1] : each, place);
        return;
      case Form::Star: refuse("a starred value must be in a call, a tuple, a list or a set", tree);
      case Form::ListComprehension:
      case Form::SetComprehension:
      case Form::DictComprehension:
      case Form::Generator: return check_comprehension(tree, place);
      case Form::Walrus: check_walrus(tree, place); break;
      case Form::Yield:
      case Form::YieldFrom:
        if (place.comprehension != nullptr) refuse("`yield` cannot be in a comprehension", tree);
        if (place.body != Place::Body::Function) refuse("`yield` is outside any function", tree);
        break;
      case Form::Return:
        if (place.body != Place::Body::Function) refuse("`return` is outside any function", tree);
        break;
      case Form::Break:
      case Form::Continue:
        if (!place.is_in_loop)
          refuse(concat(is(tree, Form::Break) ? "`break`" : "`continue`", " is outside any loop"), tree);
        break;
      case Form::Nonlocal:
        if (place.body == Place::Body::Module) refuse("`nonlocal` is outside any function", tree);
        break;
      case Form::Assign:
        check(tree.items().back(), place);
        for (const Syntax& each : parts(tree).first(tree.size() - 2)) check_target(each, place);
        return;
      case Form::Delete:
        for (const Syntax& each : parts(tree)) check_target(each, place);
        return;
      case Form::Augmented: check_target(tree[2], place); return check(tree[3], place);
      case Form::Annotated: check_target(tree[1], place); return check_each(parts(tree, 2), place);
      case Form::Item: check(tree[1], place); return check_target(tree[2], place);
      case Form::While:
      case Form::For: return check_loop(tree, place);
      case Form::Try: check_handlers(parts(tree, 4)); break;
      case Form::Import:
      case Form::ImportFrom: return check_import(tree, place);
      case Form::Lambda:
      case Form::Def:
      case Form::Class: return check_definition(tree, place);
      case Form::Parameters: check_distinct(tree, "parameter"); break;
      case Form::TypeParameters: return check_distinct(tree, "type parameter");
      case Form::TypeAlias: check_bindable(tree[1], tree.position); break;
      case Form::Match: check_case_patterns(tree); break;
      case Form::Case: return check_each(parts(tree, 2), place);
      default: break;
    }
    check_each(parts(tree), place);
  }

  /// A comprehension's own targets are the only ones within it.
  void check_target(const Syntax& target, Place place) {
    if (is_stack_low()) return on_more_stack([&] { return check_target(target, place); });
    if (target.is_name()) {
      check_bindable(target, target.position);
      if (place.comprehension != nullptr) add_loop_variable(target, *place.comprehension);
    } else if (is(target, Form::Tuple) || is(target, Form::List)) {
      if (std::ranges::count(parts(target), Form::Star, form_of) > 1) refuse("only one target can be starred", target);
      for (const Syntax& each : parts(target)) check_target(is(each, Form::Star) ? each[1] : each, place);
    } else {
      if (is(target, Form::Star)) refuse("a starred target must be in a tuple or a list; put a comma after it", target);
      if (is(target, Form::Attribute)) check_bindable(target[2], target.position);
      check(target, place);
    }
  }

  /// Its last two parts are the body and the `else`.
  void check_loop(const Syntax& loop, Place place) {
    check(loop[loop.size() - 3], place);
    if (is(loop, Form::For)) check_target(loop[1], place);
    check(loop[loop.size() - 2], {.body = place.body, .is_in_loop = true});
    check(loop.items().back(), place);
  }

  /// Only its last part, the body, is in the new scope.
  void check_definition(const Syntax& definition, Place place) {
    if (!is(definition, Form::Lambda)) check_bindable(definition[1], definition.position);
    if (!is(definition, Form::Class)) {
      for (const Syntax& parameter : parts(definition[definition.size() - 2]))
        check_bindable(parameter[1], definition.position);
    }
    check_each(parts(definition).first(definition.size() - 2), place);
    const Place::Body body = is(definition, Form::Class) ? Place::Body::Class : Place::Body::Function;
    check(definition.items().back(), {.body = body, .is_in_iterable = place.is_in_iterable});
  }

  void check_comprehension(const Syntax& tree, Place place) {
    LoopVariables outermost;
    Comprehension comprehension{place.comprehension != nullptr ? place.comprehension->in_scope : outermost};
    Place inside = place;
    inside.comprehension = &comprehension;
    for (const Syntax& clause : parts(tree, 2)) {
      if (is(clause, Form::IfClause)) {
        check(clause[1], inside);
        continue;
      }
      Place of_iterable = &clause == &tree[2] ? place : inside;
      of_iterable.is_in_iterable = true;
      check(clause[2], of_iterable);
      check_target(clause[1], inside);
    }
    check(tree[1], inside);
    for (const auto& each : comprehension.own_variables) comprehension.in_scope.erase(each);
  }

  static void add_loop_variable(const Syntax& name, Comprehension& comprehension) {
    if (comprehension.assigned.contains(&name.symbol())) {
      refuse(quote(name.symbol().text) + " cannot be a comprehension's variable, as a `:=` in it assigns to it", name);
    }
    comprehension.own_variables.push_back(comprehension.in_scope.insert(&name.symbol()));
  }

  static void check_walrus(const Syntax& walrus, Place place) {
    const Symbol& variable = walrus[1].symbol();
    check_bindable(walrus[1], walrus.position);
    if (place.is_in_iterable) refuse("`:=` cannot be in what a comprehension loops over", walrus);
    if (place.comprehension == nullptr) return;
    if (place.comprehension->in_scope.contains(&variable)) {
      refuse(concat("`:=` cannot assign to ", quote(variable.text), ", which is a comprehension's variable"), walrus);
    }
    if (place.body == Place::Body::Class) refuse("`:=` cannot be in a comprehension in the body of a class", walrus);
    place.comprehension->assigned.insert(&variable);
  }

  static void check_handlers(std::span<const Syntax> handlers) {
    for (const Syntax& each : handlers) {
      if (!is_given(each[1]) && &each != &handlers.back())
        refuse("a bare `except` catches everything, so it must come last", each);
      if (is_given(each[2])) check_bindable(each[2], each.position);
    }
  }

  static void check_import(const Syntax& statement, Place place) {
    if (is_future_import(statement)) refuse("an import from `__future__` must be at the start of the file", statement);
    const std::span<const Syntax> aliases = parts(statement, is(statement, Form::Import) ? 1 : 3);
    if (aliases.empty() && place.body != Place::Body::Module) {
      refuse("`import *` cannot be in a function or a class; name what to import", statement[1]);
    }
    for (const Syntax& each : aliases) check_bindable(is_given(each[2]) ? each[2] : each[1], statement.position);
  }

  void check_keywords(const Syntax& call) {
    ++list_number_;
    for (const Syntax& each : parts(call)) {
      if (!is(each, Form::Keyword)) continue;
      check_bindable(each[1], call.position);
      if (is_repeated(each[1])) refuse(concat("the argument ", quote(each[1].symbol().text), " is given twice"), each);
    }
  }

  void check_distinct(const Syntax& parameters, std::string_view noun) {
    ++list_number_;
    for (const Syntax& each : parts(parameters)) {
      const Syntax& name = each.is_name() ? each : each[1];
      check_bindable(name, name.position);
      if (is_repeated(name)) refuse(concat("there is already a ", noun, " called ", quote(name.symbol().text)), name);
    }
  }

  /// Whether this has been asked of the name before, for the same list.
  bool is_repeated(const Syntax& name) {
    return std::exchange(last_list_with_[&name.symbol()], list_number_) == list_number_;
  }

  std::size_t list_number_ = 0;
  std::unordered_map<const Symbol*, std::size_t> last_list_with_;
};

}  // namespace

void check_context_rules(std::span<const Syntax> module) { ContextRules().check_module(module); }

void check_bindable(const Syntax& name, Position position) {
  if (name.is_name("__debug__")) fail(ErrorKind::Syntax, "`__debug__` is a constant, and cannot be changed", position);
}

}  // namespace lockstep::python
