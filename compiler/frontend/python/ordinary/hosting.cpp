// What a program takes from its host, and what it gives back. library/core/hosting.py has what this needs while
// running.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

/// The nearest of its bases that a user can see.
const Piece* parent_of(const Piece& type) {
  const Piece* base = type.bases.empty() ? nullptr : library_core().find(type.bases.front());
  if (base == &type || base == nullptr || base->kind != Piece::Kind::Class) return nullptr;
  return base->name.starts_with('_') ? parent_of(*base) : base;
}

}  // namespace

bool Translator::is_from_host(std::string_view name) const {
  return std::ranges::count(options_.host_names, name) > 0 ||
         std::ranges::count(options_.host_functions, name, &HostSignature::name) > 0;
}

/// A host that defined the name without declaring it would go unheard, so the VM must be able to tell it that.
void Translator::note_built_in(const Symbol& name) {
  if (session_ == nullptr && built_ins_.insert(&name).second) program_.declarations.built_ins.emplace_back(name.text);
}

/// All the program's modules share it, as they do a built-in.
Node* Translator::read_from_host(const Symbol& name, std::string_view hint) {
  Variable*& global = needed_globals_[&name];
  if (global == nullptr) {
    global = new_global(name.text);
    global->role = bc::GlobalRole::Needed;
    global->assigned = true;
  }
  return steps({choose({is_absent(global), library("refuse_name", {text(name), text(hint)})}), get(global)});
}

Node* Translator::host_function(const HostSignature& signature) {
  Definition& definition = host_functions_[signature.name];
  if (definition.function == nullptr) {
    std::vector<Variable*> parameters(signature.parameters.size());
    NodeList operands;
    for (Variable*& parameter : parameters) operands.push_back(get(parameter = new_local()));
    definition = new_definition(new_function(signature.name, true, parameters));
    std::vector<HostSignature>& imports = program_.declarations.imports;
    definition.function->body = apply(Primitive::CallHost, operands, static_cast<std::uint32_t>(imports.size()));
    imports.push_back(signature);
  }
  return get(definition.global);
}

/// The main module's body, which gives the value of its last statement if that is an expression.
Node* Translator::main_body(const Module& main) {
  const Syntax& last = main.statements.back();
  if (!is_expression(last)) return steps({module_body(main), none()});
  const Setting context(in_, {.module = &main, .block = &state_of(main).block});
  Node* before = statements(main.statements.first(main.statements.size() - 1));
  const Setting place(at_, last.position);
  return steps({before, expression(last)});
}

/// Such as " KeyError:LookupError ", for each built-in exception. A host may raise one that the program lacks.
Node* Translator::exception_parents() {
  std::string all = " ";
  for (const Piece& piece : library_core().pieces) {
    if (piece.kind != Piece::Kind::Class || piece.name.starts_with('_') || parent_of(piece) == nullptr) continue;
    const Piece* root = &piece;
    while (parent_of(*root) != nullptr) root = parent_of(*root);
    if (root->name == "BaseException") all += concat(piece.name, ':', parent_of(piece)->name, ' ');
  }
  return text(all);
}

}  // namespace lockstep::python
