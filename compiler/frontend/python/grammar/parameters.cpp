// The arguments of calls, and the parameters of functions and generic definitions.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {

/// With their parentheses.
void Parser::arguments_into(Terms& arguments, bool may_be_generator) {
  const Token opener = next();
  skip();
  const std::size_t first = arguments.size();
  bool has_keyword = false;
  bool has_double_star = false;
  std::string_view misplaced;  // As in CPython, the arguments are all read before this is reported.
  while (!at(")")) {
    if (at("*") && has_double_star) refuse("a `*` argument cannot follow a `**` argument", here());
    const Term value = argument();
    const Form kind = form_of(value.syntax);
    if ((at("for") || at("async")) && kind != Form::DoubleStar && (may_be_generator || arguments.size() > first)) {
      const Terms clauses = comprehension(value);
      if (kind == Form::Keyword) refuse("a generator expression needs parentheses after a keyword", value.position());
      if (arguments.size() > first || at(",")) {
        refuse("a generator expression needs parentheses, unless it is the only argument", value.position());
      }
      close(")", opener, "`)`");
      arguments.push_back(form(Form::Generator, since(opener.position), clauses));
      return;
    }
    has_keyword = has_keyword || kind == Form::Keyword;
    has_double_star = has_double_star || kind == Form::DoubleStar;
    const bool is_positional = kind != Form::Keyword && kind != Form::Star && kind != Form::DoubleStar;
    if (is_positional && (has_keyword || has_double_star) && misplaced.empty()) {
      misplaced = has_double_star ? "a positional argument cannot follow a `**` argument"
                                  : "a positional argument cannot follow a keyword argument";
    }
    arguments.push_back(value);
    if (!take(",")) break;
  }
  if (!misplaced.empty()) refuse(std::string(misplaced), here());
  close(")", opener, "`,` or `)`");
}

Parser::Term Parser::argument() {
  if (at("*") || at("**")) return starred(&Parser::expression);
  if (at(TokenKind::Keyword) && !at_expression() && ahead(1).is("=")) name("an argument's name");
  const Term first = walrus_or_expression();
  if (!at("=") || first.is_bare(Form::Walrus)) return first;
  if (!first.is_bare_name()) {
    refuse(concat("an argument's keyword must be a name, and this is ", noun_for(first.syntax),
                  "; to compare, write `==`"),
           first.position());
  }
  skip();
  const Term value = expression();
  return form(Form::Keyword, since(first.position()), {first, value});
}

/// Up to the `)` of a `def`, or the `:` of a `lambda`.
Parser::Term Parser::parameters(bool is_lambda) {
  const Position start = here();
  const auto at_end = [&] { return is_lambda ? at(":") : at(")"); };
  Terms all;
  ParameterKind kind = ParameterKind::Positional;  // Of the next plain parameter.
  bool has_slash = false;
  bool has_default = false;
  for (bool has_comma = true; has_comma && !at_end(); has_comma = take(",")) {
    const Position position = here();
    if (kind == ParameterKind::Keywords) refuse("no parameter can follow the one with `**`", position);
    if (at("(")) refuse("a parameter cannot be in parentheses; unpack it in the body", position);
    if (take("/")) {
      if (has_slash) refuse("there can only be one `/` among the parameters", position);
      if (kind != ParameterKind::Positional) refuse("`/` must come before `*`", position);
      if (all.empty()) refuse("`/` must follow at least one parameter", position);
      has_slash = true;
      for (Term& each : all) {
        const Syntax& old = each.syntax;
        each = annotated_form(Form::Parameter, old.position,
                              {{old[1]}, code(ParameterKind::PositionalOnly), {old[3], each.height - 1}},
                              {old.items().back()});
      }
      continue;
    }
    ParameterKind own_kind = kind;
    if (take("**")) {
      own_kind = kind = ParameterKind::Keywords;
    } else if (take("*")) {
      if (kind == ParameterKind::KeywordOnly) refuse("there can only be one `*` among the parameters", position);
      own_kind = ParameterKind::Rest;
      kind = ParameterKind::KeywordOnly;
      if (at(",") && !ahead(1).is(is_lambda ? ":" : ")") && !ahead(1).is("**")) continue;
      if (at_end() || take(","))
        refuse("a bare `*` must be followed by a named parameter", is_lambda ? here() : position);
    }
    const Term variable = name("a parameter's name");
    Term annotation = omitted_;
    if (!is_lambda && take(":")) annotation = own_kind == ParameterKind::Rest ? starred_expression() : expression();
    Term default_value = omitted_;
    if (at("=")) {
      const Position equals = skip();
      if (own_kind == ParameterKind::Rest || own_kind == ParameterKind::Keywords) {
        refuse("a parameter with `*` or `**` cannot have a default", equals);
      }
      if (at(")") || at(",")) refuse("expected a default value after this `=`", equals);
      default_value = expression();
      has_default = true;
    } else if (has_default && own_kind == ParameterKind::Positional && (at(",") || at_end())) {
      refuse(quote(variable.syntax.symbol().text) + " needs a default, as a parameter before it has one", position);
    }
    all.push_back(
        annotated_form(Form::Parameter, since(position), {variable, code(own_kind), default_value}, annotation));
  }
  return form(Form::Parameters, all.empty() ? start : since(start), all);
}

Parser::Term Parser::lambda() {
  const Position start = skip();
  const Term signature = parameters(true);
  if (!take(":")) expected("`,` or `:`");
  const Term body = expression();
  return form(Form::Lambda, since(start), {signature, body});
}

/// There are none unless a `[` is next.
Parser::Term Parser::type_parameters() {
  const Token opener = next();
  if (!take("[")) return form(Form::TypeParameters, opener.position);
  Terms names;
  do {
    const ParameterKind kind = take("*")    ? ParameterKind::Rest
                               : take("**") ? ParameterKind::Keywords
                                            : ParameterKind::Positional;
    const Term variable = name("a type parameter's name");
    const Term bound = kind == ParameterKind::Positional && take(":") ? expression() : omitted_;
    names.push_back(annotations_ == Annotations::Dropped
                        ? variable
                        : form(Form::Parameter, variable.position(), {variable, code(kind), omitted_, bound}));
  } while (take(",") && !at("]"));
  close("]", opener, "`,` or `]`");
  return form(Form::TypeParameters, since(opener.position), names);
}

}  // namespace lockstep::python
