// Programs in eoc, dyn and tolk, built to a type. Dropping annotations makes them gradual or dynamic, and
// now and then a value of the wrong type is slipped in where only a run-time check can find it.
#pragma once

#include <vector>

#include "generate/racket/samples.hpp"

namespace lockstep::generator {

class RacketGenerator {
 public:
  RacketGenerator(Random& random, Language language, const GeneratorSettings& settings);

  std::string program();

 private:
  struct Type {
    enum class Kind : std::uint8_t { Integer, Boolean, Void, Any, Tuple, Array, Function, Struct };

    Kind kind = Kind::Integer;
    std::vector<Type> parts = {};  ///< Elements; or parameters, then result.
    std::size_t struct_index = 0;

    bool operator==(const Type& other) const {
      return kind == other.kind && struct_index == other.struct_index && parts == other.parts;
    }
  };
  using Kind = Type::Kind;

  struct Variable {
    std::string name;
    Type type;
    bool is_assignable = true;
  };

  static std::string square(std::initializer_list<std::string> items) { return bracketed('[', items, " ", ']'); }
  static void append(std::string& items, const std::string& item) { items += items.empty() ? item : ' ' + item; }

  /// Racket's small words, which no course's compiler is asked for.
  bool uses_word(std::size_t percent) { return !is_course_test_ && random_.percent(percent); }

  // generator.cpp: types, definitions and whole programs.
  Type any_type(int depth);
  Type flat_type();
  std::string spelling(const Type& type) const;
  bool is_annotated();
  std::string function_header(const std::string& name, const Type& type);
  std::string structure();
  std::string definition();
  std::string recursive_definitions();
  std::string fresh_name();
  std::optional<Variable> variable_where(const std::function<bool(const Variable&)>& fits);

  // expressions.cpp
  std::string expression(const Type& type, int depth);
  std::string leaf(const Type& type);
  std::string construct(const Type& type, int depth);
  std::string integer(int depth);
  std::string boolean(int depth);
  std::string test(int depth);
  std::string statement(int depth);
  std::string loop(int depth);
  std::string let(const Type& type, int depth);
  std::string conditional(const Type& type, int depth);
  std::string arguments(const Type& function, int depth);
  std::string call(const Type& type, int depth);
  std::string generic_call(const Type& type, int depth);
  std::string access(const Type* wanted, int depth);
  std::string index(int depth);
  std::string projection(const Type& type, int depth);
  std::string disguised(const Type& type, int depth);

  // words.cpp
  std::string integer_word(int depth);
  std::string boolean_word(int depth);
  std::string statement_word(int depth);
  std::string recursive_binding(const Type& type, int depth);
  std::optional<std::string> literal(const Type& type);

  Random& random_;
  Language language_;
  bool is_pure_;
  bool is_course_test_;
  // Each program has its own habits, which finds more than one average mixture does.
  std::size_t boundary_percent_;
  std::size_t dynamic_percent_;  ///< Of annotations dropped.
  std::size_t wrong_per_mille_;
  std::size_t integer_percent_;
  bool calls_host_;

  std::vector<Variable> scope_;
  std::vector<std::vector<Type>> structs_;
  std::size_t names_ = 0;
  bool uses_helpers_ = false;
};

}  // namespace lockstep::generator
