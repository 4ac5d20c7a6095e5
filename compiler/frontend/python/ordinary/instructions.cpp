// The instructions on objects, their fallbacks, and the library's primitives.
#include <algorithm>

#include "bytecode/routines.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

/// The special method of each operator, without its underscores. Those in place have an `i` first.
constexpr std::array binary_methods = std::to_array<std::string_view>(
    {"add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "matmul", "lshift", "rshift", "and", "or", "xor"});
constexpr std::array unary_methods = std::to_array<std::string_view>({"neg", "pos", "invert"});
constexpr std::array relation_methods = std::to_array<std::string_view>({"eq", "ne", "lt", "le", "gt", "ge"});
constexpr std::array reflected_methods = std::to_array<std::string_view>({"eq", "ne", "gt", "ge", "lt", "le"});

/// In the order of bc::ValueKind.
constexpr std::array kind_tests = std::to_array<std::string_view>(
    {"", "", "is_bool", "is_int", "is_float", "is_text", "is_tuple", "is_list", "is_dict", "is_set", "is_frozenset",
     "is_function", "is_method", "is_class", "is_instance"});

constexpr auto plain_primitives = std::to_array<std::pair<std::string_view, Primitive>>({
    {"is_int", Primitive::IsInteger},
    {"is_bool", Primitive::IsBoolean},
    {"is_tuple", Primitive::IsVector},
    {"same", Primitive::Same},
    {"vector", Primitive::Vector},
    {"vector_ref", Primitive::VectorRef},
    {"vector_set", Primitive::VectorSet},
});

std::size_t distance(bc::Operator first, bc::Operator op) {
  return static_cast<std::size_t>(op) - static_cast<std::size_t>(first);
}

}  // namespace

Node* Translator::object(Opcode opcode, const NodeList& operands, std::uint32_t index) {
  need_fallback(opcode == Opcode::CallObject ? Opcode::Apply : opcode, index);
  return build_.operation(at_, opcode, build_.nodes(operands), index);
}

Node* Translator::object(Opcode opcode, bc::Operator op, const NodeList& operands) {
  return object(opcode, operands, static_cast<std::uint32_t>(op));
}

Node* Translator::object(Opcode opcode, const Symbol& name, const NodeList& operands) {
  if (opcode != Opcode::CheckDefined) need_name(name);
  return object(opcode, operands, build_.pool_text(name));
}

Node* Translator::has_kind(Node* value, bc::ValueKind kind) {
  return apply(Primitive::Same, {object(Opcode::KindOf, {value}), integer(static_cast<int>(kind))});
}

void Translator::need_fallback(Opcode opcode, std::uint32_t operand) {
  const std::size_t key = bc::Fallback::key(opcode, operand);
  if (!bc::has_fallback(opcode) || has_fallback_[key]) return;
  has_fallback_[key] = true;
  work_.emplace_back([this, opcode, operand] {
    const Setting context(in_, context_of(library_core()));
    bc::Fallback fallback{opcode};
    if (info(opcode).operand == bc::OperandKind::Operator) {
      fallback.operand = static_cast<std::uint8_t>(operand);
      fallback.function = operator_fallback(opcode, static_cast<bc::Operator>(operand));
    } else {
      fallback.function = library_global(concat(info(opcode).mnemonic, "_fallback"))->definition->index;
    }
    program_.declarations.fallbacks.push_back(fallback);
  });
}

/// The function that the value's class has for that special method. It is None if the class has no such member, and
/// False if only the general way will do. The class remembers the answer.
Node* Translator::quick_method(Node* value, std::string_view name) {
  need_name(intern(name));
  return object(Opcode::GetAttribute, intern(concat("$?", name)), {value});
}

/// Returns what the first operand's method gives for the second, where that is sure to be the one to ask first.
Node* Translator::try_quick_method(std::span<Variable* const> operands, std::string_view name, const Make& if_lacked,
                                   const Make& if_declined, const Use& finish) {
  const auto class_of = [&](Variable* value) { return object(Opcode::ClassOf, {get(value)}); };
  return keeping(quick_method(get(operands[0]), name), [&](Variable* method) {
    Node* is_instance = has_kind(get(operands[1]), bc::ValueKind::Instance);
    Node* has_no_say =
        choose({is_instance, apply(Primitive::Same, {class_of(operands[0]), class_of(operands[1])}), boolean(true)});
    Node* asking =
        keeping(object(Opcode::CallObject, {get(method), get(operands[0]), get(operands[1])}), [&](Variable* result) {
          Node* is_declined = apply(Primitive::Same, {get(result), get(library_global("NotImplemented"))});
          return steps({choose({is_declined, set(result, if_declined())}), finish(get(result))});
        });
    Node* is_quick = all_of({negation(apply(Primitive::Same, {get(method), boolean(false)})), has_no_say});
    return choose({is_none(get(method)), if_lacked(), choose({is_quick, asking})});
  });
}

/// Each operator has its own, so that a program links only the special methods of those that it uses.
std::uint32_t Translator::operator_fallback(Opcode opcode, bc::Operator op) {
  std::vector<Variable*> parameters{new_local()};
  if (!is_unary(op)) parameters.push_back(new_local());
  ast::Function& function = new_function(concat(info(opcode).mnemonic, ' ', symbol_of(op)), true, parameters);
  const auto method = [](std::string_view prefix, std::string_view stem) { return concat("__", prefix, stem, "__"); };
  // A method that has declined is left out of the names, so that it is not asked twice.
  const auto in_general = [&](std::string_view how, std::initializer_list<std::string_view> names) {
    NodeList arguments;
    for (Variable* parameter : parameters) arguments.push_back(get(parameter));
    arguments.push_back(text(symbol_of(op)));
    for (const std::string_view name : names) {
      need_name(intern(name));
      arguments.push_back(text(name));
    }
    return library(how, arguments);
  };
  const auto nothing = [&] { return none(); };
  if (is_unary(op)) {
    const std::string name = method("", unary_methods[distance(bc::Operator::Negate, op)]);
    function.body = keeping(quick_method(get(parameters[0]), name), [&](Variable* quick) {
      return give_back(
          choose({object(Opcode::Truth, {get(quick)}), object(Opcode::CallObject, {get(quick), get(parameters[0])}),
                  in_general("operate_on_one", {name})}));
    });
    return function.index;
  }
  const std::size_t row = distance(is_relation(op) ? bc::Operator::Equal : bc::Operator::Add, plain(op));
  const std::string name = method("", is_relation(op) ? relation_methods[row] : binary_methods[row]);
  const std::string reflected = is_relation(op) ? method("", reflected_methods[row]) : method("r", binary_methods[row]);
  const Use finish = [&](Node* result) {
    return give_back(opcode == Opcode::Test ? object(Opcode::Truth, {result}) : result);
  };
  if (is_in_place(op)) {
    const std::string in_place = method("i", binary_methods[row]);
    const auto as_plain = [&] {
      return try_quick_method(
          parameters, name, nothing,
          [&] {
            return in_general("operate_in_place", {"", reflected, ""});
          },
          finish);
    };
    const auto declined = [&] { return in_general("operate_in_place", {name, reflected, ""}); };
    function.body = steps({try_quick_method(parameters, in_place, as_plain, declined, finish),
                           finish(in_general("operate_in_place", {name, reflected, in_place}))});
  } else {
    const std::string_view how = is_relation(op) ? "relate" : "operate";
    function.body = steps({try_quick_method(
                               parameters, name, nothing,
                               [&] {
                                 return in_general(how, {"", reflected});
                               },
                               finish),
                           finish(in_general(how, {name, reflected}))});
  }
  return function.index;
}

/// Null if the library has no primitive of that name.
Node* Translator::primitive(std::string_view name, Items arguments) {
  if (name == "quick_method")
    return quick_method(expression(arguments[0]), member_name(arguments[1].symbol().text).text);
  if (name == "take_step") return object(Opcode::NextItem, {expression(arguments[0]), integer(0)});
  if (name == "exception_parents") return exception_parents();
  if (name == "cast") return expression(arguments[1]);
  for (const auto& [each, plain] : plain_primitives) {
    if (each == name) return apply(plain, expressions(arguments));
  }
  if (const auto* test = std::ranges::find(kind_tests, name); test != kind_tests.end())
    return has_kind(expression(arguments[0]), static_cast<bc::ValueKind>(test - kind_tests.begin()));
  if (const auto* row = std::ranges::find(bc::routine_table, name, &bc::RoutineInfo::name);
      row != bc::routine_table.end()) {
    return object(Opcode::Routine, expressions(arguments), static_cast<std::uint32_t>(row - bc::routine_table.begin()));
  }
  const auto on_objects = std::span(bc::opcode_table).subspan(static_cast<std::size_t>(Opcode::Binary));
  const auto row = std::ranges::find(on_objects, name, &bc::OpcodeInfo::mnemonic);
  if (row == on_objects.end()) return nullptr;
  return object(static_cast<Opcode>(&*row - bc::opcode_table.data()), expressions(arguments));
}

std::uint32_t Translator::struct_of(const Piece& record) {
  std::vector<bc::StructType>& types = program_.declarations.structs;
  const auto index =
      static_cast<std::uint32_t>(std::ranges::find(types, record.name, &bc::StructType::name) - types.begin());
  if (index == types.size())
    types.push_back({std::string(record.name), static_cast<std::uint32_t>(record.members.size())});
  return index;
}

/// Reads it, or with a second operand writes it.
Node* Translator::record_field(const RecordField& field, const NodeList& operands) {
  return apply(operands.size() == 1 ? Primitive::GetField : Primitive::SetField, operands, struct_of(*field.record),
               field.index);
}

void Translator::note_gap(const std::string& message) {
  if (!is_in_library()) program_.gaps.emplace_back(ErrorKind::Unsupported, message, at_);
}

Node* Translator::gap(const std::string& message) {
  note_gap(message);
  return object(Opcode::Abort, {text(to_string(ErrorKind::Unsupported)), text(message), none()});
}

}  // namespace lockstep::python
