// Calls of a few small built-ins and methods, whose usual case is made in place.
#include <algorithm>

#include "bytecode/routines.hpp"
#include "engine/unicode_text.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

struct QuickMethod {
  std::string_view name;
  bc::ValueKind receiver;
  std::size_t most_arguments;
};

constexpr auto quick_methods = std::to_array<QuickMethod>({
    {"append", bc::ValueKind::List, 1},
    {"add", bc::ValueKind::Set, 1},
    {"get", bc::ValueKind::Dictionary, 2},
});

/// One of `str` that takes no arguments, and is just a routine. The library has a name for the routine's option.
struct TextMethod {
  std::string_view name;
  bc::Routine routine;
  std::string_view option;
};

constexpr auto text_methods = std::to_array<TextMethod>({
    {"isalnum", bc::Routine::TextIs, "IS_ALNUM"},
    {"isalpha", bc::Routine::TextIs, "IS_ALPHA"},
    {"isdigit", bc::Routine::TextIs, "IS_DIGIT"},
    {"islower", bc::Routine::TextIs, "IS_LOWER"},
    {"isspace", bc::Routine::TextIs, "IS_SPACE"},
    {"isupper", bc::Routine::TextIs, "IS_UPPER"},
    {"lower", bc::Routine::TextInCase, "LOWER_CASE"},
    {"strip", bc::Routine::TextTrim, "BOTH_SIDES"},
    {"upper", bc::Routine::TextInCase, "UPPER_CASE"},
});

/// Whether it may be translated twice: it defines nothing, does not yield, and has no more parts than `room`.
bool is_repeatable(const Syntax& tree, int& room) {
  if (--room < 0) return false;
  if (!tree.is_list()) return true;
  constexpr std::array plain{Form::Tuple, Form::List,      Form::Binary, Form::Unary,
                             Form::Call,  Form::Attribute, Form::Index,  Form::Slice};
  return std::ranges::count(plain, form_of(tree)) > 0 &&
         std::ranges::all_of(parts(tree), [&](const Syntax& part) { return is_repeatable(part, room); });
}

}  // namespace

/// Null unless it is `ord` or `chr`.
Node* Translator::character_call(const Syntax& callee, const Syntax& argument) {
  if (is_built_in(callee, "ord")) {
    if (argument.kind() == Syntax::Kind::String && argument.symbol().text.size() == 1)
      return integer(static_cast<unsigned char>(argument.symbol().text[0]));
    return keeping(expression(argument), [&](Variable* given) {
      Node* is_character = all_of({has_kind(get(given), bc::ValueKind::Text),
                                   apply(Primitive::Same, {object(Opcode::Length, {get(given)}), integer(1)})});
      return choose({is_character, object(Opcode::CodePoint, {get(given), integer(0)}), library("ord", {get(given)})});
    });
  }
  if (!is_built_in(callee, "chr")) return nullptr;
  return keeping(expression(argument), [&](Variable* code) {
    Node* is_code =
        all_of({apply(Primitive::IsInteger, {get(code)}), apply(Primitive::GreaterEqual, {get(code), integer(0)}),
                apply(Primitive::Less, {get(code), integer(code_point_count)})});
    return choose({is_code, object(Opcode::Character, {get(code)}), library("chr", {get(code)})});
  });
}

/// Null unless it is `getattr` with no default, and a name that is written out.
Node* Translator::attribute_call(const Syntax& callee, Items arguments) {
  const bool is_named = arguments.size() == 2 && arguments[1].kind() == Syntax::Kind::String &&
                        !arguments[1].symbol().text.starts_with('$');
  if (!is_named || !is_built_in(callee, "getattr")) return nullptr;
  return object(Opcode::GetAttribute, arguments[1].symbol(), {expression(arguments[0])});
}

/// Null unless the method has the name of one of `text_methods`. The receiver may still be anything.
Node* Translator::text_call(const Syntax& callee) {
  if (is_in_library() || !is(callee, Form::Attribute) || known(callee[1]).module != nullptr) return nullptr;
  const auto* method = std::ranges::find(text_methods, callee[2].symbol().text, &TextMethod::name);
  if (method == text_methods.end()) return nullptr;
  return keeping(expression(callee[1]), [&](Variable* receiver) {
    Node* option = library_value(find_in_library(library_core(), method->option));
    return choose({has_kind(get(receiver), bc::ValueKind::Text),
                   object(Opcode::Routine, {get(receiver), option}, static_cast<std::uint32_t>(method->routine)),
                   object(Opcode::CallObject, {method_of(get(receiver), callee)})});
  });
}

/// Null unless the method has the name of one of `quick_methods`. The receiver may still be anything.
Node* Translator::container_call(const Syntax& callee, Items arguments) {
  if (is_in_library() || !is(callee, Form::Attribute)) return nullptr;
  const Symbol& name = attribute_name(callee[2]);
  const auto* method = std::ranges::find(quick_methods, name.text, &QuickMethod::name);
  int room = 20;
  if (method == quick_methods.end() || arguments.size() > method->most_arguments ||
      known(callee[1]).module != nullptr ||
      !std::ranges::all_of(arguments, [&](const Syntax& each) { return is_repeatable(each, room); })) {
    return nullptr;
  }
  return keeping(expression(callee[1]), [&](Variable* receiver) {
    NodeList operands{method_of(get(receiver), callee)};
    std::ranges::copy(expressions(arguments), std::back_inserter(operands));
    Node* in_general = object(Opcode::CallObject, operands);
    const std::size_t gap_count = program_.gaps.size();
    Node* quickly = container_method(method->receiver, receiver, expressions(arguments));
    program_.gaps.resize(gap_count);
    return choose({has_kind(get(receiver), method->receiver), quickly, in_general});
  });
}

Node* Translator::container_method(bc::ValueKind kind, Variable* receiver, NodeList arguments) {
  if (kind == bc::ValueKind::List) return object(Opcode::ListAppend, {get(receiver), arguments[0]});
  if (kind == bc::ValueKind::Set) return object(Opcode::TablePut, {get(receiver), arguments[0], none()});
  Bindings bindings;
  arguments = keep_apart(std::move(arguments), bindings);
  Variable* entry = keep(object(Opcode::TableFind, {get(receiver), arguments[0]}), bindings);
  Node* is_missing = apply(Primitive::Less, {get(entry), integer(0)});
  return let(bindings, choose({is_missing, arguments.size() > 1 ? arguments[1] : none(),
                               object(Opcode::TableValue, {get(receiver), get(entry)})}));
}

}  // namespace lockstep::python
