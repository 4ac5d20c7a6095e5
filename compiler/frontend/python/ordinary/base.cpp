#include "frontend/python/ordinary/base.hpp"

#include "backend/emitter.hpp"
#include "backend/optimiser.hpp"
#include "bytecode/codec.hpp"
#include "frontend/python/ordinary/captures.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

Base translate_base(ast::Program& program, ast::Builder& builder) {
  const CompileOptions options;
  return {program, Translator(program, builder, options).translate_base()};
}

/// Each gets the number that it has in the image, and the program's own code will share it.
void pool_constants(ast::Program& program, ast::Builder& builder, std::span<const bc::Constant> constants) {
  for (const bc::Constant& each : constants) {
    if (const auto* text = std::get_if<bc::Text>(&each)) builder.pool_text(*program.syntax.intern(text->utf8));
    if (const auto* string = std::get_if<std::string>(&each)) builder.pool(*program.syntax.intern(*string));
    if (const auto* real = std::get_if<double>(&each)) builder.pool(*real);
  }
}

Base load_base(ast::Program& program, ast::Builder& builder, const BaseImage& image) {
  bc::Module module = bc::decode(image.bytecode);
  pool_constants(program, builder, module.constants);
  program.declarations.structs = std::move(module.structs);
  program.declarations.fallbacks = std::move(module.fallbacks);
  program.precompiled = std::move(module.functions);
  std::vector<Variable*> no_variables;
  for (std::uint32_t index = 1; index < program.precompiled.size(); ++index) {
    const bc::Function& compiled = program.precompiled[index];
    ast::Function& function = program.functions.emplace_back();
    function.index = index;
    no_variables.resize(compiled.parameter_count);
    function.parameters = program.arena.copy(std::span<Variable* const>(no_variables));
    function.is_optimised = function.is_library = true;
    function.signature = compiled.signature;
  }
  NodeMaker maker(program, builder);
  for (const bc::Global& each : module.globals) {
    Variable* global = maker.new_global(each.name);
    global->definition = each.function ? &program.functions[*each.function] : nullptr;
    global->assigned = !each.function;
  }
  std::vector<const Symbol*> names;
  for (std::string_view rest = image.needed_names; !rest.empty(); rest.remove_prefix(names.back()->text.size() + 1))
    names.push_back(&maker.intern(rest.substr(0, rest.find('\0'))));
  return {program, std::move(names)};
}

}  // namespace

Base::Base(ast::Program& program, std::vector<const Symbol*> needed_names) : needed_names_(std::move(needed_names)) {
  program.leading_globals = program.globals.size();
  globals_.reserve(program.globals.size());
  for (Variable* global : program.globals) globals_.emplace(global->name->text, global);
}

Variable* Base::find(std::string_view name) const {
  const auto found = globals_.find(name);
  return found != globals_.end() ? found->second : nullptr;
}

Base add_base(ast::Program& program, ast::Builder& builder, bool needs_tree) {
  const std::optional<BaseImage> image = needs_tree ? std::nullopt : built_base_image();
  return image ? load_base(program, builder, *image) : translate_base(program, builder);
}

CompiledBase compile_base() {
  ast::Program program;
  ast::Builder builder(program);
  ast::Function& main = program.functions.emplace_back();
  main.signature = std::make_shared<bc::Signature>();
  main.body = builder.nothing({});
  const Base base = translate_base(program, builder);
  find_captures(program);
  ast::optimise(program);
  CompiledBase compiled{bc::encode(ast::emit(program)), ""};
  for (const Symbol* name : base.needed_names()) compiled.needed_names += concat(name->text, '\0');
  return compiled;
}

}  // namespace lockstep::python
