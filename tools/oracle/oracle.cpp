// Starting and ending a run.
#include "oracle/oracle.hpp"

#include "oracle/interpreter/evaluate.hpp"

namespace lockstep::oracle {

void Interpreter::load() {
  for (const ast::Variable* global : program_.globals) {
    variables_.global(*global) =
        global->definition != nullptr ? variables_.closure(*global->definition, {}) : Datum(Datum::Kind::Unbound);
  }
  for (const bc::Constant& constant : program_.declarations.constants) {
    if (const auto* string = std::get_if<std::string>(&constant)) {
      constants_.push_back(store_.make_string(*string));
    } else if (const auto* text = std::get_if<bc::Text>(&constant)) {
      constants_.push_back(make_text(store_, OwnedText::from_utf8(text->utf8).view()));
    } else {
      constants_.push_back(Datum::of_double(std::get<double>(constant)));
    }
  }
  for (const bc::Fallback& fallback : program_.declarations.fallbacks) {
    fallbacks_.resize(bc::Fallback::key_count);
    fallbacks_[bc::Fallback::key(fallback.opcode, fallback.operand)] = &program_.functions[fallback.function];
  }
}

Value Interpreter::run(std::span<const std::int64_t> arguments) {
  constexpr std::uint64_t steps_per_node = 4;
  meter_.start(environment_.limits.fuel, environment_.interrupt, steps_per_node * program_.node_count);
  load();
  std::vector<Datum> values;
  for (const std::int64_t argument : arguments) values.push_back(primitives_.input(argument));
  const Datum result = evaluate(*program_.main().body, variables_.bind_parameters(program_.main(), {}, values));
  if (exit_ == Exit::Trap) {
    // The first error stands, even if the host refuses the last of the output.
    static_cast<void>(attempt([&] { return objects_.finish_output(), true; }));
    name_files(error_, program_.source_name, program_.declarations.other_files);
    throw Failure(std::move(error_));
  }
  objects_.finish_output();
  if (exit_ == Exit::Stop) return {Value::Kind::Exit, returned_.integer(), 0, {}};
  if (program_.main().signature) return {};  // It has printed all that it has to say.
  return primitives_.to_value(Primitives::handle(result), meter_, environment_.limits);
}

Result<Value> run(const ast::Program& program, const Environment& environment, std::span<const std::int64_t> arguments,
                  Usage* usage) {
  return attempt([&] {
    check_arguments(arguments, program.main().parameters.size());
    Interpreter interpreter(program, environment);
    Result<Value> result = attempt([&] { return interpreter.run(arguments); });
    if (usage != nullptr) *usage = interpreter.usage();
    return value_or_throw(std::move(result));
  });
}

}  // namespace lockstep::oracle
