#include "frontend/python/ordinary/block_names.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

class NameCollector {
 public:
  NameCollector(BlockNames& names, Mangler mangle) : names_(names), mangle_(mangle) {}

  void visit_each(std::span<const Syntax> trees) {
    for (const Syntax& each : trees) visit(each);
  }

  void visit_target(const Syntax& target) {
    if (is_stack_low()) return on_more_stack([&] { return visit_target(target); });
    if (target.is_name()) {
      bind(mangle_(target));
    } else if (is(target, Form::Tuple) || is(target, Form::List) || is(target, Form::Star)) {
      for (const Syntax& each : parts(target)) visit_target(each);
    } else {
      visit(target);
    }
  }

 private:
  NameFacts& bind(const Symbol& name) { return names_.bind(name, loop_depth_ > 0 ? 2 : 1); }

  void visit(const Syntax& tree) {
    if (tree.is_name() && !is_in_comprehension_) names_.facts[&mangle_(tree)].is_read = true;
    if (!tree.is_list()) return;
    if (is_stack_low()) return on_more_stack([&] { return visit(tree); });
    switch (form_of(tree)) {
      case Form::HugeInteger: return;
      case Form::Attribute:
      case Form::Lambda: return visit(tree[1]);
      case Form::Keyword: return visit(tree[2]);
      case Form::Parameter: return visit(tree[3]);
      case Form::Yield:
      case Form::YieldFrom: names_.has_yield = true; break;
      case Form::ListComprehension:
      case Form::SetComprehension:
      case Form::DictComprehension:
      case Form::Generator: return visit_comprehension(tree);
      case Form::ForClause: return visit(tree[2]);
      case Form::Walrus: visit(tree[2]); return visit_target(tree[1]);
      case Form::Assign: visit(tree.items().back()); return visit_targets(parts(tree).first(tree.size() - 2));
      case Form::Augmented: visit(tree[3]); return visit_target(tree[2]);
      case Form::Annotated: return visit_annotated(tree);
      case Form::Delete: return visit_targets(parts(tree));
      case Form::TypeAlias:
      case Form::MatchStar: return visit_target(tree[1]);
      case Form::MatchAs:
      case Form::Item: visit(tree[1]); return visit_target(tree[2]);
      case Form::MatchMapping: visit_each(parts(tree, 2)); return visit_target(tree[1]);
      case Form::Except:
        visit(tree[1]);
        visit_target(tree[2]);
        return visit(tree[3]);
      case Form::With: visit_each(parts(tree, 2)); return visit(tree[1]);
      case Form::Global:
      case Form::Nonlocal: return declare(tree);
      case Form::Import: return visit_import(tree, parts(tree));
      case Form::ImportFrom: return visit_import(tree, parts(tree, 3));
      case Form::Def:
      case Form::Class:
        visit(tree[2]);
        visit(tree[4]);
        bind(mangle_(tree[1])).statement = &tree;
        return;
      case Form::For:
      case Form::While: return visit_loop(tree);
      default: break;
    }
    visit_each(parts(tree));
  }

  void visit_targets(std::span<const Syntax> targets) {
    for (const Syntax& each : targets) visit_target(each);
  }

  void visit_loop(const Syntax& loop) {
    ++loop_depth_;
    is(loop, Form::For) ? visit_target(loop[1]) : visit(loop[1]);
    visit_each(parts(loop, 2));
    --loop_depth_;
  }

  /// Only its first iterable and its `:=` belong to this block.
  void visit_comprehension(const Syntax& tree) {
    visit(tree[2]);
    const bool was_inside = std::exchange(is_in_comprehension_, true);
    visit_each(parts(tree, 3));
    visit(tree[1]);
    is_in_comprehension_ = was_inside;
  }

  void visit_annotated(const Syntax& tree) {
    visit(tree[3]);
    if (tree[1].is_name() && !is_given(tree[3])) {
      names_.bind(mangle_(tree[1]), 0);
    } else {
      visit_target(tree[1]);
    }
    if (tree[1].is_name()) names_.annotated.emplace_back(&mangle_(tree[1]), &tree[2]);
  }

  void visit_import(const Syntax& statement, std::span<const Syntax> aliases) {
    for (const Syntax& alias : aliases) {
      NameFacts& facts = names_.bind(mangle_.bound_by(alias));
      facts.statement = &statement;
      facts.alias = &alias;
    }
  }

  void declare(const Syntax& statement) {
    const bool is_global = is(statement, Form::Global);
    for (const Syntax& name : parts(statement)) {
      NameFacts& facts = names_.facts[&mangle_(name)];
      const bool is_imported = facts.binding_count == 1 && facts.alias != nullptr;
      const std::string_view conflict = facts.is_parameter ? "it is a parameter"
                                        : (is_global ? facts.is_nonlocal : facts.is_global)
                                            ? "it cannot be both global and nonlocal"
                                        : facts.is_read                           ? "it is used before this line"
                                        : facts.binding_count > 0 && !is_imported ? "it is assigned before this line"
                                                                                  : "";
      if (!conflict.empty()) {
        fail(ErrorKind::Syntax,
             concat(quote(name.symbol().text), " cannot be declared ", is_global ? "global" : "nonlocal", ": ",
                    conflict),
             statement.position);
      }
      (is_global ? facts.is_global : facts.is_nonlocal) = true;
    }
  }

  BlockNames& names_;
  Mangler mangle_;
  std::uint32_t loop_depth_ = 0;
  bool is_in_comprehension_ = false;
};

}  // namespace

const Symbol& Mangler::operator()(const Symbol& name) const {
  const bool is_private = class_name_ != nullptr && name.text.starts_with("__") && !name.text.ends_with("__");
  const std::size_t start = is_private ? class_name_->text.find_first_not_of('_') : std::string_view::npos;
  return *(start == std::string_view::npos ? &name
                                           : store_->intern(concat('_', class_name_->text.substr(start), name.text)));
}

const Symbol& Mangler::bound_by(const Syntax& alias) const {
  const std::string_view dotted = alias[is_given(alias[2]) ? 2 : 1].symbol().text;
  return (*this)(*store_->intern(dotted.substr(0, dotted.find('.'))));
}

NameFacts& BlockNames::bind(const Symbol& name, std::uint32_t times) {
  NameFacts& known = facts[&name];
  if (known.binding_count == 0) bound.push_back(&name);
  known.binding_count += std::max<std::uint32_t>(times, 1);
  if (known.assignment_count == 0 && times > 0) known.rank = ++assigned_count;
  known.assignment_count += times;
  return known;
}

BlockNames names_of_block(std::span<const Syntax> body, std::span<const Syntax> parameters, Mangler mangle) {
  BlockNames names;
  for (const Syntax& parameter : parameters) names.facts[&mangle(parameter[1])].is_parameter = true;
  NameCollector(names, mangle).visit_each(body);
  return names;
}

std::optional<std::string> documentation(std::span<const Syntax> body) {
  if (body.empty() || body[0].kind() != Syntax::Kind::String) return std::nullopt;
  return std::string(body[0].symbol().text);
}

BlockNames names_of_clauses(std::span<const Syntax> clauses, Mangler mangle) {
  BlockNames names;
  for (const Syntax& clause : clauses) {
    if (is(clause, Form::ForClause)) NameCollector(names, mangle).visit_target(clause[1]);
  }
  return names;
}

}  // namespace lockstep::python
