// INTEX and BINDEX, in their plain, labelled and positional forms.
#include "frontend/intex/intex.hpp"

#include "ast/signature.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

using namespace ast;

constexpr std::int64_t most_positional_arguments = 100'000;

struct Operator {
  std::string_view spelling;
  Primitive truncating;
  Primitive flooring;
};

constexpr std::array<Operator, 7> operators{{
    {"+", Primitive::Add, Primitive::Add},
    {"-", Primitive::Subtract, Primitive::Subtract},
    {"*", Primitive::Multiply, Primitive::Multiply},
    {"/", Primitive::Quotient, Primitive::FloorQuotient},
    {"div", Primitive::Quotient, Primitive::FloorQuotient},
    {"%", Primitive::Remainder, Primitive::Modulo},
    {"mod", Primitive::Remainder, Primitive::Modulo},
}};

[[noreturn]] void malformed(const Syntax& syntax, std::string_view shape) {
  fail(ErrorKind::Syntax, concat("expected ", shape), syntax.position);
}

bool has_header(const Syntax& form) {
  return form.size() > 0 && form[0].is_name() && is_intex_header(form[0].symbol().text);
}

std::span<const Syntax> checked_names(std::span<const Syntax> names) {
  for (const Syntax& name : names) {
    if (!name.is_name()) malformed(name, "the name of a parameter");
  }
  return names;
}

class IntexFrontEnd : public FrontEnd {
 public:
  explicit IntexFrontEnd(const FrontEndContext& context) : FrontEnd(context) {
    context.program.declarations.division = context.options.division.value_or(*context.language.division);
  }

  std::vector<Syntax> parameters(std::span<const Syntax> forms) override {
    const Syntax& form = forms[0];
    if (!has_header(form)) return {};
    if (!form.is_form("intex")) {
      if (form.size() != 3 || !form[1].is_list()) {
        malformed(form, concat('(', form[0].symbol().text, " (name ...) body)"));
      }
      const std::span<const Syntax> names = checked_names(form[1].items());
      return {names.begin(), names.end()};
    }
    if (form.size() != 3 || form[1].kind() != Syntax::Kind::Integer || form[1].integer() < 0) {
      malformed(form, "(intex count body)");
    }
    if (form[1].integer() > most_positional_arguments) {
      fail(ErrorKind::TooLarge, concat("a program takes at most ", most_positional_arguments, " arguments"),
           form[1].position);
    }
    std::vector<Syntax> names;
    for (std::int64_t number = 1; number <= form[1].integer(); ++number) names.push_back(positional(number, {}));
    return names;
  }

  Node* translate(std::span<const Syntax> forms) override {
    if (forms.size() > 1) fail(ErrorKind::Syntax, "there is more text after the program", forms[1].position);
    return expression(has_header(forms[0]) ? forms[0][2] : forms[0]);
  }

 protected:
  Syntax positional(std::int64_t number, Position position) const {
    return context_.program.syntax.name(concat('$', number), position);
  }

  Node* reference(const Syntax& name) { return scope_.read(name.position, scope_.resolve(name)); }

  Node* expression(const Syntax& syntax) {
    if (is_stack_low()) return on_more_stack([&] { return expression(syntax); });
    if (syntax.kind() == Syntax::Kind::Integer) return build_.literal(syntax.position, syntax.integer());
    if (syntax.is_name()) return reference(syntax);
    if (syntax.size() == 0 || !syntax[0].is_name()) malformed(syntax, "an integer, a name, or (operator left right)");

    const bool holds_integer = syntax.size() == 2 && syntax[1].kind() == Syntax::Kind::Integer;
    if (syntax.is_form("literal")) {
      if (!holds_integer) malformed(syntax, "(literal integer)");
      return expression(syntax[1]);
    }
    if (syntax.is_form("$")) {
      if (!holds_integer) malformed(syntax, "($ number)");
      return reference(positional(syntax[1].integer(), syntax.position));
    }
    if (syntax.is_form("varref")) {
      if (syntax.size() != 2 || !syntax[1].is_name()) malformed(syntax, "(varref name)");
      return reference(syntax[1]);
    }
    if (syntax.is_form("bind")) return bind(syntax);
    if (syntax.is_form("call")) return call(syntax);
    return operation(syntax, syntax.items().subspan(syntax.is_form("binapp") ? 1 : 0));
  }

  Node* operation(const Syntax& form, std::span<const Syntax> items) {
    if (items.empty() || !items[0].is_name()) malformed(form, "(binapp operator left right)");
    const std::string_view name = items[0].symbol().text;
    for (const auto& [spelling, truncating, flooring] : operators) {
      if (spelling != name) continue;
      if (items.size() != 3) malformed(form, concat("two operands for ", quote(name)));
      const Primitive primitive = context_.options.division == Division::Floor ? flooring : truncating;
      Node* left = expression(items[1]);
      return build_.operation(form.position, primitive, {left, expression(items[2])});
    }
    constexpr std::array<std::string_view, 7> known{"div", "mod", "bind", "binapp", "varref", "literal", "call"};
    fail(ErrorKind::Syntax, concat(quote(name), " is not an operator", did_you_mean(name, known)), items[0].position);
  }

  Node* bind(const Syntax& form) {
    if (form.size() != 4 || !form[1].is_name()) malformed(form, "(bind name value body)");
    Node* value = expression(form[2]);
    Variable* variable = scope_.new_local(&form[1].symbol(), form[1].position);
    const std::size_t mark = scope_.mark();
    scope_.bind(variable);
    Node* body = expression(form[3]);
    scope_.unbind_to(mark);
    return build_.let(form.position, {variable, value}, body);
  }

  /// Of a host's function, or of one defined at the prompt.
  Node* call(const Syntax& form) {
    if (form.size() < 2 || !form[1].is_name()) malformed(form, "(call name argument ...)");
    Variable* function = scope_.resolve(form[1]);
    const Nodes arguments = build_.nodes(form.size() - 2);
    if (!function->is_global()) {
      fail(ErrorKind::Type, quote(function->name->text) + " is not a function", form[1].position);
    }
    if (function->type != nullptr && function->type->leading().size() != arguments.size()) {
      refuse_argument_count(function, *function->type, arguments.size(), form.position, sexp_types);
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = expression(form[i + 2]);
    return scope_.call(form.position, scope_.read(form[1].position, function), arguments);
  }
};

/// The prompt has definitions, and no ARGs.
class IntexPrompt final : public IntexFrontEnd {
 public:
  using IntexFrontEnd::IntexFrontEnd;

  Node* translate(std::span<const Syntax> forms) override {
    if (forms.size() == 1 && forms[0].is_form("define")) return define(forms[0]);
    if (!parameters(forms).empty()) {
      fail(ErrorKind::Syntax, "a program with parameters needs ARGs; here, write (define (name parameter ...) body)",
           forms[0].position);
    }
    return IntexFrontEnd::translate(forms);
  }

 private:
  Node* define(const Syntax& form) {
    if (form.size() != 3 || (!form[1].is_name() && form[1].size() == 0)) {
      malformed(form, "(define name value) or (define (name parameter ...) body)");
    }
    const Syntax& name = form[1].is_name() ? form[1] : checked_names(form[1].items())[0];
    Variable* global = scope_.find_global(name.symbol());
    if (global == nullptr) global = scope_.new_global(name.symbol(), name.position);
    if (form[1].is_name()) return build_.assign(form.position, global, expression(form[2]));
    Function& function = scope_.begin_function(name.symbol().text, form.position, form[1].items().subspan(1));
    scope_.end_function(expression(form[2]));
    return build_.assign(form.position, global, build_.lambda(&function));
  }
};

}  // namespace

std::unique_ptr<FrontEnd> make_intex_front_end(const FrontEndContext& context) {
  return std::make_unique<IntexFrontEnd>(context);
}

std::unique_ptr<FrontEnd> make_intex_prompt(const FrontEndContext& context) {
  return std::make_unique<IntexPrompt>(context);
}

}  // namespace lockstep
