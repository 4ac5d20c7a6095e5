#include "modules/object_module.hpp"

#include <algorithm>

#include "bytecode/code.hpp"
#include "bytecode/routines.hpp"

namespace lockstep::test {
namespace {

using enum bc::Opcode;
using Snippet = std::vector<bc::Instruction>;

/// The main function's variables, by what they start as.
enum Held : std::uint8_t {
  SmallInteger,
  OtherInteger,
  Real,
  Flag,
  Name,
  WideText,
  LongText,
  Pair,
  Items,
  Dictionary,
  Members,
  Plain,
  Flexible,
  Type,
  Instance,
  Method,
  Cell,
  Odd,
  Numbers,
  Cursor,
  Walk,
  HeldCount,
};

/// Functions 1 to 4 give their first parameter, and have that many.
constexpr std::int64_t flexible_function = 5;
constexpr std::int64_t raising_function = 6;
constexpr std::size_t text_count = 4;

bc::Instruction push(std::int64_t value) { return {PushInteger, 0, value}; }
bc::Instruction get(Held variable) { return {GetLocal, 0, variable}; }
bc::Instruction constant(std::int64_t index) { return {PushConstant, 0, index}; }

/// The variable that suits each operand, so that many instructions get past their checks.
std::vector<Held> suitable_operands(const bc::Instruction& instruction) {
  switch (instruction.opcode) {
    case Contains: return {Name, Dictionary};
    case StoreSubscript: return {Pair, Items, SmallInteger};
    case ListCopy: return {Items, SmallInteger, Pair, SmallInteger, SmallInteger};
    case JoinTexts: return {Name, Pair};
    case CodePoint: return {WideText, SmallInteger};
    case Character:
    case MakeTable: return {OtherInteger};
    case SetAttribute: return {Items, Instance};
    case MakeClass: return {Name, Odd, Pair, SmallInteger};
    case SetClassOf: return {OtherInteger, Type};
    case NextItem: return {Cursor, SmallInteger};
    case SortBy: return {Items, Items};
    case TableMerge: return {Dictionary, Items, Members, Flag};
    case SetTraits: return {Type, SmallInteger};
    case GetSlots:
    case SetSlots: return {Instance, Numbers, Pair};
    case ClassData:
    case NewInstance: return {Type};
    case Remember: return {Type, Flag, Name, SmallInteger};
    case MakeMethod: return {Plain, Instance};
    case MethodParts: return {Method};
    case DescribeFunction:
    case WhyNotCallable: return {Flexible, SmallInteger, Pair};
    case CallObject: return {Flexible, Items, Name, Pair};
    case Apply: return {Flexible, Pair, Pair};
    case Routine: {
      std::vector<Held> operands;
      for (const char sort : info(static_cast<bc::Routine>(instruction.operand)).parameters)
        operands.push_back(sort == 'i' ? SmallInteger : sort == 'd' ? Real : WideText);
      return operands;
    }
    default: break;
  }
  const bc::Domain domain = info(instruction.opcode).domain;
  return {domain == bc::Domain::Table   ? Dictionary
          : domain == bc::Domain::Class ? Instance
                                        : Items,
          SmallInteger, SmallInteger, SmallInteger};
}

class ObjectModuleMaker {
 public:
  explicit ObjectModuleMaker(generator::Random& random) : random_(random) {}

  bc::Module make() {
    module_.constants = {bc::Text{"x"},
                         bc::Text{"é😀 y"},
                         bc::Text{std::string(130, 'a')},
                         bc::Text{""},
                         random_.one_of({0.5, -0.0, 1e308, 3.0}),
                         std::string("bytes")};
    module_.structs = {{"Cursor", bc::CursorFieldCount}, {"Walk", bc::WalkFieldCount}};
    module_.functions.resize(raising_function + 1);
    for (std::uint32_t count = 1; count < flexible_function; ++count) define(count, count, {{GetLocal}, {Return}});
    define(flexible_function, 4, {{Tuple, 0, 4}, {Return}});
    module_.functions[flexible_function].signature =
        std::make_shared<bc::Signature>(bc::Signature{{{"w", false}, {"x", true}}, 1, 2, true, true, "documentation"});
    define(raising_function, 2, {{Guard, 0, 5}, {GetLocal}, {GetLocal, 0, 1}, {Raise}, {EndTry}, {Return}, {Return}});
    add_fallbacks();
    make_values();
    for (int i = 0; i < 40; ++i) add_trial();
    add({get(Items), {Return}});
    define(0, 0, code_);
    return std::move(module_);
  }

 private:
  void add(const Snippet& snippet) { code_.insert(code_.end(), snippet.begin(), snippet.end()); }

  void define(std::size_t index, std::uint32_t parameter_count, const Snippet& code) {
    std::vector<Position> positions;
    for (std::uint32_t line = 1; line <= code.size(); ++line) positions.push_back({line, 1, 1});
    module_.functions[index].parameter_count = parameter_count;
    bc::Code{code, positions}.pack_into(module_.functions[index]);
  }

  bc::Instruction any_instruction() {
    while (true) {
      const auto opcode = static_cast<bc::Opcode>(random_.below(bc::opcode_table.size()));
      if (!is_on_objects(opcode) || info(opcode).mnemonic.empty()) continue;
      switch (info(opcode).operand) {
        case bc::OperandKind::Text: return {opcode, 0, random_.between(0, text_count - 1)};
        case bc::OperandKind::Count: return {opcode, 0, random_.between(0, 3)};
        case bc::OperandKind::Routine:
          return {opcode, 0, random_.between(static_cast<int>(bc::Routine::Suggest), bc::routine_table.size() - 1)};
        case bc::OperandKind::Operator: return {opcode, 0, any_operator(opcode, random_)};
        default: return {opcode};
      }
    }
  }

  void add_fallbacks() {
    for (int i = 0; i < 30; ++i) {
      const bc::Instruction each = any_instruction();
      const bool has_operator = info(each.opcode).operand == bc::OperandKind::Operator;
      if (!has_fallback(each.opcode)) continue;
      module_.fallbacks.push_back({each.opcode, static_cast<std::uint8_t>(has_operator ? each.operand : 0),
                                   static_cast<std::uint32_t>(bc::Fallback::parameter_count(each.opcode))});
    }
  }

  void make_values() {
    add({push(random_.between(0, 2)), push(random_.integer(20)), constant(text_count)});
    add({{random_.one_of({PushTrue, PushFalse})}, constant(0), constant(1), constant(2)});
    add({get(Name), get(WideText), {Tuple, 0, 2}, push(1), get(Pair), get(Real), {List, 0, 3}});
    add({push(static_cast<int>(bc::ValueKind::Dictionary)), {MakeTable}});
    add({push(static_cast<int>(bc::ValueKind::Set)), {MakeTable}});
    add({{MakeClosure, 0, random_.one_of<std::int64_t>({1, 2, raising_function})},
         {MakeClosure, 0, flexible_function}});
    add({get(Name), get(Items), get(Plain), get(Flexible), {Tuple, 0, 2}, push(1), {MakeClass}});
    add({get(Type), {NewInstance}, get(Plain), get(Instance), {MakeMethod}, get(Name), {Vector, 0, 1}});
    add(random_.one_of<Snippet>({{{PushUnbound}}, {{PushVoid}}, {constant(text_count + 1)}, {push(0), {MakeBox}}}));
    add({get(SmallInteger), push(random_.between(0, 70)), {Tuple, 0, 2}});
    add({get(Dictionary), push(0), push(3), push(random_.between(0, 4)), get(SmallInteger), {MakeStruct}});
    add({get(random_.one_of({Items, Pair, Name, WideText, Odd})),
         get(random_.one_of({SmallInteger, OtherInteger})),
         push(random_.integer(20)),
         push(random_.between(-1, 4)),
         {MakeStruct, 0, 1}});
    for (const Held key : {SmallInteger, Name, Pair}) add({get(Dictionary), get(key), get(Items), {TablePut}, {Pop}});
  }

  bc::Instruction any_value() {
    if (random_.percent(20)) return push(random_.integer(5));
    return get(static_cast<Held>(random_.below(HeldCount)));
  }

  void add_trial() {
    const bc::Instruction instruction = any_instruction();
    if (instruction.opcode == Abort && random_.percent(90)) return;
    std::vector<Held> suitable = suitable_operands(instruction);
    if (instruction.opcode == NextItem && random_.percent(50)) suitable[0] = Walk;
    Snippet body;
    for (std::size_t i = 0; i < stack_inputs(module_, instruction); ++i)
      body.push_back(i < suitable.size() && random_.percent(65) ? get(suitable[i]) : any_value());
    body.push_back(instruction);
    if (instruction.opcode == GetMethod) body.push_back({CallObject, 0, 1});
    if (random_.percent(15)) {
      const bc::Instruction variable = get(static_cast<Held>(random_.below(HeldCount)));
      body.insert(body.end(), {{SetLocal, 0, variable.operand}, variable});
    }
    body.push_back({EndTry});
    add({{Try, 0, std::ssize(body)}});
    add(body);
    add({{Print}, {Pop}});
  }

  generator::Random& random_;
  bc::Module module_;
  Snippet code_;
};

}  // namespace

std::int64_t any_operator(bc::Opcode opcode, generator::Random& random) {
  constexpr auto first_unary = static_cast<std::int64_t>(bc::Operator::Negate);
  constexpr auto first_relation = static_cast<std::int64_t>(bc::Operator::Equal);
  if (opcode == Binary) return random.between(0, first_unary - 1);
  if (opcode == Unary) return random.between(first_unary, first_relation - 1);
  return random.between(first_relation, bc::operator_symbols.size() - 1);
}

bc::Module object_module(generator::Random& random) { return ObjectModuleMaker(random).make(); }

}  // namespace lockstep::test
