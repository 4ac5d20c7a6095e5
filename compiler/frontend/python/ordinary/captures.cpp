#include "frontend/python/ordinary/captures.hpp"

#include "ast/children.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

class CaptureFinder {
 public:
  explicit CaptureFinder(ast::Program& program)
      : program_(program), captured_depths_(program.variable_count), is_done_(program.functions.size()) {}

  void visit_function(ast::Function& function) {
    if (is_done_[function.index] || function.body == nullptr) return;
    is_done_[function.index] = true;
    function.captures.clear();
    function.depth = static_cast<std::uint32_t>(open_.size());
    open_.push_back(&function);
    for (ast::Variable* parameter : function.parameters) bind(*parameter);
    visit_node(*function.body);
    for (const ast::Variable* captured : function.captures) --captured_depths_[captured->id];
    open_.pop_back();
  }

 private:
  void bind(ast::Variable& variable) {
    variable.owner = open_.back();
    captured_depths_[variable.id] = open_.back()->depth;
  }

  void use(ast::Variable& variable) {
    if (variable.is_global()) return;
    for (std::uint32_t& depth = captured_depths_[variable.id]; depth < open_.back()->depth;) {
      program_.budget.spend(1, variable.position);
      open_[++depth]->captures.push_back(&variable);
      variable.captured = true;
    }
  }

  void visit_node(const ast::Node& node) {
    if (is_stack_low()) return on_more_stack([&] { return visit_node(node); });
    if (const auto* reference = as<ast::Reference>(node)) return use(*reference->variable);
    if (const auto* lambda = as<ast::Lambda>(node)) return visit_function(*lambda->function);
    if (const auto* assignment = as<ast::Assign>(node)) use(*assignment->variable);
    if (const auto* guard = as<ast::Catch>(node)) bind(*guard->caught);
    if (const auto* let = as<ast::Let>(node)) {
      for (const ast::Binding& binding : let->bindings) bind(*binding.variable);
    }
    ast::for_each_child(node, [&](const ast::Node* child) { visit_node(*child); });
  }

  ast::Program& program_;
  std::vector<ast::Function*> open_;
  std::vector<std::uint32_t> captured_depths_;  ///< By variable: every open function down to there already has it.
  std::vector<bool> is_done_;
};

}  // namespace

void find_captures(ast::Program& program, std::size_t first) {
  CaptureFinder finder(program);
  finder.visit_function(program.functions.front());
  for (ast::Function* function : program.functions_from(first)) finder.visit_function(*function);
}

}  // namespace lockstep::python
