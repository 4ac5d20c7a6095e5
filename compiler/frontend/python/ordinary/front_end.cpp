#include "frontend/python/ordinary/front_end.hpp"

#include <algorithm>

#include "engine/call_chain.hpp"
#include "frontend/python/ordinary/captures.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

class OrdinaryFrontEnd : public FrontEnd {
 public:
  using FrontEnd::FrontEnd;

  void read_header(std::string_view text, bool /*stands_alone*/) override {
    line_count_ = 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
  }

  ast::Node* translate(std::span<const Syntax> forms) override {
    declare_dialect(context_);
    ast::Program& program = context_.program;
    ast::Function& main = program.functions.front();
    main.signature = std::make_shared<bc::Signature>();
    const auto locate = [&](Error& error) { name_files(error, program.source_name, program.declarations.other_files); };
    try {
      Modules modules(program, context_.options, forms, line_count_ + 1);
      const Base base = add_base(program, build_, context_.needs_tree);
      main.body = Translator(program, build_, context_.options).translate_program(modules, base);
      find_captures(program);
    } catch (Failure& failure) {
      locate(failure.error);
      throw;
    }
    for (std::vector<Error>* errors : {&program.gaps, &program.undefined_names}) {
      std::ranges::stable_sort(*errors, {}, [](const Error& each) { return each.position.line; });
      for (Error& error : *errors) locate(error);
    }
    return main.body;
  }

 private:
  std::size_t line_count_ = 0;
};

}  // namespace

void declare_dialect(const FrontEndContext& context) {
  if (context.options.arithmetic != "checked")
    fail(ErrorKind::Usage, "python's arithmetic is always checked; only py and pydyn take --arith");
  context.program.declarations.notation = bc::Notation::Python;
}

std::unique_ptr<FrontEnd> make_front_end(const FrontEndContext& context) {
  return std::make_unique<OrdinaryFrontEnd>(context);
}

}  // namespace lockstep::python
