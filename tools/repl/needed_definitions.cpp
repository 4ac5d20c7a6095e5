#include "repl/needed_definitions.hpp"

#include <map>
#include <set>

#include "ast/children.hpp"
#include "driver/languages.hpp"
#include "trees/notation.hpp"

namespace lockstep::repl {
namespace {

std::set<std::string_view> reachable_globals(const ast::Program& program) {
  std::map<std::string_view, const ast::Node*> latest_bodies;
  for (const ast::Function& function : program.functions) {
    if (function.depth == 1) latest_bodies[function.name] = function.body;
  }
  std::set<std::string_view> names;
  std::vector<const ast::Node*> waiting{program.main().body};
  while (!waiting.empty()) {
    const ast::Node& node = *waiting.back();
    waiting.pop_back();
    for_each_child(node, [&](const ast::Node* child) { waiting.push_back(child); });
    if (const auto* lambda = ast::as<ast::Lambda>(node)) waiting.push_back(lambda->function->body);
    const auto* reference = ast::as<ast::Reference>(node);
    const auto* assignment = ast::as<ast::Assign>(node);
    const ast::Variable* variable = reference != nullptr    ? reference->variable
                                    : assignment != nullptr ? assignment->variable
                                                            : nullptr;
    if (variable == nullptr || !variable->is_global()) continue;
    const std::string_view name = variable->name->text;
    if (variable->is_outdated) {
      fail(ErrorKind::Level, concat("steps cannot follow this: it reaches an older definition of ", quote(name)));
    }
    if (names.insert(name).second && latest_bodies.contains(name)) waiting.push_back(latest_bodies[name]);
  }
  return names;
}

}  // namespace

std::string needed_definitions(const Analysis& analysis, std::span<const std::string> entries) {
  const Language language = analysis.language;
  const bool is_racket = trees::is_racket(language);
  const std::set<std::string_view> needed = reachable_globals(*analysis.program);
  std::map<std::string, std::string> definitions;
  for (const std::string& entry : entries) {
    SyntaxStore store;
    for (const Syntax& form : info(language).read(Cursor(entry), true, store)) {
      const bool is_def = language == Language::Tll && form.size() == 4 && form[0].symbol().text == "def";
      const bool is_function = is_racket && form.is_form("define") && form[1].is_list();
      const bool is_variable = is_racket && (form.is_form("define") || form.is_form("set!")) && form[1].is_name();
      const bool is_struct = is_racket && form.is_form("struct");
      if (!is_def && !is_function && !is_variable && !is_struct) continue;
      const std::string name((is_function ? form[1][0] : form[1]).symbol().text);
      if (!is_struct && !needed.contains(name)) continue;
      // A variable's definition has run already. It stands here only so that its name is known.
      definitions[name] = is_variable ? concat("(define ", name, ' ', name, ")\n")
                                      : to_source(trees::unresolved_tree(form), language) + (is_def ? ",\n" : "\n");
    }
  }
  std::string text;
  for (const auto& each : definitions) text += each.second;
  return text;
}

}  // namespace lockstep::repl
