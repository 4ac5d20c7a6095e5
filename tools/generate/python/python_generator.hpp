// Python programs. The generator knows each value's exact type, and may then hide it behind Any, or leave out every
// annotation for pydyn. It writes text with precedences of its own, so that CPython can check our reader too.
//
// At a level the programs are for a student's compiler: often large where back ends go wrong, and clear of what the
// support code mishandles. So no function has a loop, `and` and `or` have two operands, an assigned element has a plain
// index, and a `lambda` stands only where a type is expected and only assignments have come before.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "generate/python/samples.hpp"

namespace lockstep::generator {

class PythonGenerator {
 public:
  PythonGenerator(Random& random, Language language, const GeneratorSettings& settings);

  std::string program(Focus focus);

 private:
  struct Type {
    enum class Kind : std::uint8_t { Integer, Boolean, None, Tuple, List, Function };

    bool operator==(const Type& other) const {
      return kind == other.kind && length == other.length && parts == other.parts;
    }
    const Type& result() const { return parts.back(); }

    Kind kind = Kind::Integer;
    std::vector<Type> parts = {};  ///< Fields; the element; or parameters and then result.
    std::size_t length = 0;        ///< Of a list, so that indices can be made to succeed.
  };
  using Kind = Type::Kind;

  enum class Role : std::uint8_t {
    Plain,
    Lasting,    ///< Shown at its block's end even if it has been used.
    Fixed,      ///< A counter or a `def`, which nothing may assign.
    Recursive,  ///< A `def` whose first argument counts down.
  };

  struct Variable {
    std::string name;
    Type type;
    Role role = Role::Plain;
    bool is_used = false;
  };

  enum class Precedence : std::uint8_t { Lambda, Conditional, Or, And, Not, Comparison, Sum, Product, Sign, Atom };

  struct Code {
    std::string text;
    Precedence precedence = Precedence::Atom;
  };

  /// Given in braces, so that the left operand is drawn first.
  struct Operands {
    Code left;
    std::string_view word;
    Code right;
  };

  /// Whether the place of an expression expects a type, as a `lambda` needs it to.
  enum class Place : bool { Plain, Typed };

  /// The function being written, or the program's own body.
  struct Body {
    std::string text = {};
    std::size_t indents = 0;
    std::size_t first_variable = 0;
    std::optional<Type> result = {};
    bool is_in_loop = false;
    bool has_only_assigned = true;
  };

  bool has(Level level) const { return level_ >= level; }
  bool is_free() const { return level_ == Level::Everything; }
  /// For what only a program without a level may do.
  bool sometimes(std::size_t percent) { return is_free() && !is_pure_ && random_.percent(percent); }
  std::size_t count(std::size_t least, std::size_t most) { return least + random_.below(most - least + 1); }

  // generator.cpp: whole programs, functions, and what makes a program large.
  std::vector<std::string> bind_parameters(const Type& function);
  void write_definition(const Variable& function, std::size_t steps);
  void write_recursion(const Variable& function, std::span<const std::string> parameters);
  Variable define_at_top(const Type& type, Role role, std::size_t steps);
  void define_here();
  void add_pressure();
  void add_wide_call();
  void add_wide_tuple();
  void add_churn();
  void add_trap();
  std::string prelude();

  // values.cpp: types, variables, and making every value count towards the output.
  Type any_type(int depth);
  Type tuple_type(std::size_t length, int depth);
  Type function_type(std::size_t parameters, int depth);
  std::string spelling(const Type& type);
  std::string annotation(std::string_view mark, const Type& type);
  std::string fresh_name(const Type& type);
  std::optional<Variable> variable_where(const std::function<bool(const Variable&)>& fits, bool to_assign = false);
  std::string bind(const Type& type, const Code& value, Role role = Role::Plain);
  std::string bind_new(const Type& type, int depth, Role role = Role::Plain);
  Code sum(std::span<const Code> terms);
  Code digest(const Code& value, const Type& type);
  std::vector<Code> owed_since(std::size_t first_variable);
  Code result(const Type& type, std::size_t first_variable, int depth);

  // blocks.cpp: statements.
  void line(const std::string& text, bool is_assignment = false);
  void block(const std::string& header, const std::function<void()>& write_statements);
  void statements(int depth);
  void show_since(std::size_t first_variable);
  void statement(int depth);
  void free_statement(int depth);
  void print(int depth);
  void assignment(int depth);
  void store(int depth);
  void unpacking(int depth);
  void choice(int depth);
  void loop_body(const std::string& header, const std::function<void()>& write_statements);
  void while_loop(std::size_t passes, const std::function<void()>& write_statements);
  void for_loop(int depth);
  void compare_tuples();

  // expressions.cpp
  std::string within(const Code& code, Precedence needed);
  Code infix(Precedence precedence, const Operands& operands);
  Code applied(const Code& callee, const std::vector<Code>& arguments);
  Code literal();
  Code expression(const Type& type, int depth, Place place = Place::Plain);
  Code leaf(const Type& type);
  Code construct(const Type& type, int depth, Place place);
  Code integer(int depth);
  Code boolean(int depth);
  Code free_boolean(int depth);
  Code lambda(const Type& type, int depth);
  Code call(const Code& callee, const Type& type, Role role, int depth);
  Code generic_call(const Type& type, int depth);
  Code index(const Type& holder, std::size_t place, bool may_be_computed);
  std::optional<Code> element_giving(const Type& type);

  Random& random_;
  Level level_;
  bool is_dynamic_;
  bool is_pure_;
  bool stands_alone_;  ///< It is for another implementation, so it has no host.
  /// The support code's interpreters cannot expect a trap, recurse for each pass of a loop, and in ldyn lack `or` and
  /// `arity`.
  bool is_for_harness_;
  // Each program has its own habits. So a compiler that fails on one feature is still tried on the others.
  bool has_lists_;
  bool has_shadows_;
  bool has_odd_layout_;
  std::size_t boundary_percent_;
  std::size_t read_percent_;
  std::size_t pointer_percent_;
  std::size_t any_percent_;
  std::size_t confusion_percent_;
  std::string indent_;

  std::vector<Variable> top_functions_;
  std::vector<Variable> scope_;
  std::string definitions_;
  Body body_;
  std::size_t names_ = 0;
};

}  // namespace lockstep::generator
