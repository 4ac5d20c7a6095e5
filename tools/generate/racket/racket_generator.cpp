#include "generate/racket/racket_generator.hpp"

#include <algorithm>

namespace lockstep::generator {
namespace {

constexpr std::string_view helpers = R"((define (opaque x) x)
(: same (All (T) (T -> T)))
(define (same x) x)
(: choose (All (T) (Boolean T T -> T)))
(define (choose which x y) (if which x y))
(: apply-to (All (A B) ((A -> B) A -> B)))
(define (apply-to f x) (f x))
(: through (All (T) ((All (U) (U -> U)) T -> T)))
(define (through f x) (if (f #t) (f x) x))
)";

}  // namespace

std::string generate_racket(Random& random, Language language, const GeneratorSettings& settings) {
  return RacketGenerator(random, language, settings).program();
}

RacketGenerator::RacketGenerator(Random& random, Language language, const GeneratorSettings& settings)
    : random_(random),
      language_(language),
      is_pure_(settings.is_pure),
      is_course_test_(settings.is_course_test),
      boundary_percent_(random.one_of<std::size_t>({0, 0, 0, 3, 10, 40})),
      dynamic_percent_(random.one_of<std::size_t>({0, 0, 0, 20, 60})),
      wrong_per_mille_(language != Language::Eoc || dynamic_percent_ > 0 ? random.one_of<std::size_t>({0, 5, 30}) : 0),
      integer_percent_(random.one_of<std::size_t>({20, 50, 90})),
      calls_host_(!is_pure_ && !is_course_test_ && random.percent(5)) {}

RacketGenerator::Type RacketGenerator::any_type(int depth) {
  if (random_.percent(integer_percent_)) return {};
  const std::size_t choice = random_.below(depth > 0 ? 12 : 4);
  Type type;
  const auto add_parts = [&](std::int64_t least, std::int64_t most) {
    for (std::int64_t i = random_.between(least, most); i > 0; --i) type.parts.push_back(any_type(depth - 1));
  };
  if (choice == 0 && !is_pure_) return {Kind::Void};
  if (choice == 1 && !is_pure_) return {Kind::Any};
  if (choice < 4) return {Kind::Boolean};
  if (choice < 7 && !is_pure_) {
    type.kind = Kind::Tuple;
    add_parts(random_.percent(90) ? 1 : 0, 3);
  } else if (choice < 9 && !is_pure_) {
    type.kind = Kind::Array;
    add_parts(1, 1);
  } else if (choice < 11) {
    type.kind = Kind::Function;
    add_parts(1, 3);
  } else if (!structs_.empty()) {
    return {Kind::Struct, {}, random_.below(structs_.size())};
  }
  return type;
}

/// A type that the book's `inject` and `project` take.
RacketGenerator::Type RacketGenerator::flat_type() {
  const Type any{Kind::Any};
  return random_.one_of<Type>({{},
                               {},
                               {Kind::Boolean},
                               {Kind::Void},
                               {Kind::Tuple, {any, any}},
                               {Kind::Array, {any}},
                               {Kind::Function, {any, any}}});
}

std::string RacketGenerator::spelling(const Type& type) const {
  std::string parts;
  for (const Type& part : type.parts) {
    if (type.kind == Kind::Function && &part == &type.parts.back()) append(parts, "->");
    append(parts, spelling(part));
  }
  switch (type.kind) {
    case Kind::Integer: return "Integer";
    case Kind::Boolean: return "Boolean";
    case Kind::Void: return "Void";
    case Kind::Any: return "Any";
    case Kind::Tuple: return list({"Vector", parts});
    case Kind::Array: return list({"Vectorof", parts});
    case Kind::Function: return list({parts});
    case Kind::Struct: break;
  }
  return concat('s', type.struct_index);
}

bool RacketGenerator::is_annotated() {
  return language_ == Language::Eoc ? !random_.percent(dynamic_percent_) : random_.percent(5);
}

std::string RacketGenerator::fresh_name() { return concat('v', names_++); }

/// A variable hidden by a later one of the same name is passed over.
std::optional<RacketGenerator::Variable> RacketGenerator::variable_where(
    const std::function<bool(const Variable&)>& fits) {
  std::vector<const Variable*> found;
  for (auto each = scope_.begin(); each != scope_.end(); ++each) {
    if (fits(*each) &&
        std::none_of(each + 1, scope_.end(), [&](const Variable& later) { return later.name == each->name; })) {
      found.push_back(&*each);
    }
  }
  return found.empty() ? std::nullopt : std::optional(*random_.element_of(found));
}

/// "(name parameter ...) : Result", with the parameters now in scope.
std::string RacketGenerator::function_header(const std::string& name, const Type& type) {
  std::string parameters;
  for (std::size_t i = 0; i + 1 < type.parts.size(); ++i) {
    scope_.push_back({fresh_name(), type.parts[i]});
    append(parameters,
           is_annotated() ? square({scope_.back().name, ":", spelling(type.parts[i])}) : scope_.back().name);
  }
  return list({name, parameters}) + (is_annotated() ? " : " + spelling(type.parts.back()) : "");
}

std::string RacketGenerator::structure() {
  std::vector<Type> types;
  std::string fields;
  for (std::int64_t i = random_.between(1, 3); i > 0; --i) {
    types.push_back(any_type(1));
    append(fields, square({concat('f', types.size() - 1), ":", spelling(types.back())}));
  }
  structs_.push_back(types);
  return list({"struct", concat('s', structs_.size() - 1), list({fields}), "#:mutable"}) + '\n';
}

/// Its body sees only earlier functions, so it cannot recurse unless something is assigned to them.
std::string RacketGenerator::definition() {
  const std::string name = fresh_name();
  const std::size_t mark = scope_.size();
  if (!is_pure_ && !is_course_test_ && random_.percent(15)) {
    const Type type = any_type(1);
    const std::string value = expression(type, 2);
    scope_.push_back({name, type});
    return list({"define", name, value}) + '\n';
  }
  Type type{Kind::Function};
  for (std::int64_t i = random_.between(1, 4); i > 0; --i) type.parts.push_back(any_type(2));
  const std::string header = function_header(name, type);
  const std::string body = expression(type.parts.back(), static_cast<int>(random_.between(1, 4)));
  scope_.resize(mark);
  scope_.push_back({name, type, random_.percent(10)});
  return list({"define", header, body}) + '\n';
}

/// One or two functions that call each other with a falling count, and one that starts them off.
std::string RacketGenerator::recursive_definitions() {
  Type type{Kind::Function, {Type{}}};
  for (std::int64_t i = random_.between(2, 4); i > 0; --i) type.parts.push_back(any_type(1));
  const Type rest{Kind::Function, {type.parts.begin() + 1, type.parts.end()}};
  const Type& result = type.parts.back();
  const std::vector<std::string> names =
      random_.percent(60) ? std::vector{fresh_name()} : std::vector{fresh_name(), fresh_name()};
  const std::size_t mark = scope_.size();
  std::string text;
  for (const std::string& name : names) {
    const std::string header = function_header(name, type);
    scope_[mark].is_assignable = false;
    const std::string count = scope_[mark].name;
    std::string again =
        list({random_.element_of(names), list({"-", count, "1"}), arguments(rest, static_cast<int>(random_.below(2)))});
    if (result.kind == Kind::Integer && random_.percent(40)) again = list({"+", integer(1), again});
    if (!is_pure_ && random_.percent(40)) again = list({"begin", statement(1), again});
    const std::string base = expression(result, 1);
    const std::string body = random_.percent(50) ? list({"if", list({"<=", count, "0"}), base, again})
                                                 : list({"if", list({"<", "0", count}), again, base});
    text += list({"define", header, body}) + '\n';
    scope_.resize(mark);
  }
  const std::string starter = fresh_name();
  const std::string header = function_header(starter, rest);
  text += list({"define", header, list({names[0], std::to_string(random_.between(0, 5)), arguments(rest, 0)})}) + '\n';
  scope_.resize(mark);
  scope_.push_back({starter, rest, false});
  return text;
}

std::string RacketGenerator::program() {
  std::string text;
  for (std::size_t i = is_pure_ ? 0 : random_.below(3); i > 0; --i) text += structure();
  for (std::size_t i = random_.below(4); i > 0; --i) {
    text += random_.percent(30) ? recursive_definitions() : definition();
  }
  for (std::size_t i = is_course_test_ || is_pure_ ? 0 : random_.below(3); i > 0; --i) {
    text += expression(any_type(2), 3) + '\n';
  }
  text += let(is_course_test_ ? Type{} : any_type(1), static_cast<int>(random_.between(2, 5))) + '\n';
  return uses_helpers_ ? concat(helpers, text) : text;
}

}  // namespace lockstep::generator
