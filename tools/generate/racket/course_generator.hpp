// Programs for a student's compiler: only what one chapter requires, and often large where back ends go wrong.
// A block ends by folding its variables into its result, so they stay live, and a wrong one changes the answer.
// dyn is the typed program with its types erased, and a few forms of its own.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "generate/racket/samples.hpp"

namespace lockstep::generator {

class CourseGenerator {
 public:
  CourseGenerator(Random& random, Level level, bool with_arrays);

  std::string program(Focus focus);

 private:
  /// More exact than the language's types, so that indices and projections can be made to succeed.
  struct Type {
    enum class Kind : std::uint8_t { Integer, Boolean, Void, Tuple, Array, Function, Any };

    bool operator==(const Type& other) const {
      return kind == other.kind && length == other.length && parts == other.parts;
    }
    const Type& result() const { return parts.back(); }

    Kind kind = Kind::Integer;
    std::vector<Type> parts = {};  ///< Fields; the element; parameters and then result; or what an Any holds.
    std::size_t length = 0;        ///< Of an array.
  };
  using Kind = Type::Kind;

  struct Variable {
    enum class Role : std::uint8_t {
      Plain,
      Lasting,    ///< Folded in at its block's end even if it has been used.
      Fixed,      ///< A counter or a top-level function, which nothing may assign.
      Recursive,  ///< A top-level function whose first argument counts down.
    };

    std::string name;
    Type type;
    Role role = Role::Plain;
    bool is_used = false;
    bool is_hidden = false;
  };
  using Role = Variable::Role;

  /// `let`s and `begin`s that are still open.
  struct Block {
    std::size_t first_variable;
    std::string text = {};
    std::size_t depth = 0;
  };

  /// Fills and closes the block that holds a function's parameters.
  using Body = std::function<std::string(Block&)>;

  bool has(Level level) const { return level_ >= level; }
  bool is_dynamic() const { return level_ == Level::Dyn; }
  std::size_t count(std::size_t least, std::size_t most) { return least + random_.below(most - least + 1); }

  // course_generator.cpp: whole programs, and what makes them large.
  void define_functions(Block& block);
  Variable define(Block& block, const Type& type, Role role, const Body& write_body);
  std::string recursive_body(const std::string& name, const Type& type, std::size_t first_parameter);
  Type wide_function_type();
  void add_pressure(Block& block);
  void add_event(Block& block);
  void add_wide_call(Block& block);
  void add_allocating_call(Block& block);
  void add_wide_tuple(Block& block);
  void add_churn(Block& block);
  void add_step(Block& block, int depth);
  std::string chain_of_reads();
  std::string trap();

  // course_blocks.cpp: types, variables, and folding values into the answer.
  Type any_type(int depth);
  Type tuple_type(std::size_t length, int depth);
  Type function_type(std::size_t parameters, int depth);
  Type flat_type(int depth);
  std::string spelling(const Type& type) const;
  std::string fresh_name(const Type& type);
  Variable* variable_where(const std::function<bool(const Variable&)>& fits);
  Block open() const { return {scope_.size()}; }
  std::string bind(Block& block, const Type& type, const std::string& value, Role role = Role::Plain);
  static void run(Block& block, const std::string& statement);
  std::string close(Block& block, const Type& result);
  std::string close_with(Block& block, const std::string& last);
  std::vector<std::string> owed_by(const Block& block);
  std::string signature(const Type& function, std::string_view name);
  std::string sum(std::span<const std::string> terms);
  std::string digest(const std::string& value, const Type& type);
  std::string digest_of_named(const std::string& name, const Type& type);
  std::string carrying(const std::string& integer, const Type& type);

  // course_expressions.cpp
  std::string literal();
  std::string expression(const Type& type, int depth);
  std::string leaf(const Type& type);
  std::string construct(const Type& type, int depth);
  std::string integer(int depth);
  std::string boolean(int depth);
  std::string test(int depth);
  std::string let(const Type& type, int depth);
  std::string call(const std::string& callee, const Type& type, Role role, int depth, const std::string& carried = "");
  std::optional<std::string> call_giving(const Type& type, int depth, const std::string& carried = "");
  std::string index(std::size_t value, bool may_be_computed);
  std::optional<std::string> element_giving(const Type& type);
  std::string statement(int depth);
  std::optional<std::string> store(int depth);
  std::string loop(std::size_t passes, const std::function<std::string()>& statements);
  std::string inject(const std::string& value, const Type& flat) const;
  std::string project(const std::string& value, const Type& flat) const;
  std::string probe(int depth);

  Random& random_;
  Level level_;
  // Each program has its own habits. So a compiler that fails on one feature is still tried on the others.
  bool has_arrays_;
  bool has_wide_literals_;
  bool has_voids_;
  bool has_lengths_;
  bool has_shadows_;
  bool has_effects_in_operands_;
  std::size_t read_percent_;
  std::size_t pointer_percent_;

  std::vector<Variable> scope_;
  std::vector<std::string> definitions_;
  std::size_t names_ = 0;
};

}  // namespace lockstep::generator
