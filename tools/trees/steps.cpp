#include "trees/steps.hpp"

#include "engine/meter.hpp"
#include "engine/traps.hpp"
#include "support/stack.hpp"
#include "trees/source.hpp"
#include "trees/step_arithmetic.hpp"
#include "trees/step_program.hpp"
#include "trees/substitute.hpp"

namespace lockstep::trees {
namespace {

using Bindings = std::map<const ast::Variable*, const Tree*>;

constexpr std::uint64_t most_extra_depth = 10'000;

std::uint64_t height_of(const Tree& tree) {
  if (is_stack_low()) return on_more_stack([&] { return height_of(tree); });
  std::uint64_t tallest = 0;
  for (const Tree& item : tree.items) tallest = std::max(tallest, height_of(item));
  return tallest + 1;
}

/// So that a line costs no more when there are many globals.
Bindings those_used_by(const Tree& tree, const Bindings& all) {
  Bindings used;
  for_each_node(tree, [&](const Tree& node) {
    if (const auto found = all.find(node.variable); found != all.end()) used.insert(*found);
  });
  return used;
}

class Stepper {
 public:
  Stepper(Source& source, const Environment& environment)
      : trees_(source.rules()),
        declarations_(source.analysis.program->declarations),
        environment_(environment),
        program_(source),
        calculator_(source, program_),
        depth_limit_(std::min(environment.limits.max_depth, most_extra_depth)) {
    meter_.start(environment.limits.fuel, environment.interrupt);
    std::uint64_t tallest = 0;
    for (Tree& form : source.forms) {
      tallest = std::max(tallest, height_of(form));
      collect_names(form, names_);
      for_each_node(form, [&](Tree& node) {
        if (node.kind == Tree::Kind::Integer) node.integer = declarations_.arithmetic.reduce(node.integer);
      });
    }
    depth_limit_ += tallest;
  }

  void run(Bindings known, Colour colour, const std::function<void(Position)>& on_place) {
    for (Tree* expression : program_.expressions()) {
      const Position whole = expression->position;
      const ast::Variable* assigned = program_.assigned_by(*expression);
      Tree& value = assigned != nullptr ? expression->items.back() : *expression;
      substitute(value, those_used_by(value, known));
      if (assigned != nullptr) known[assigned] = &value;
      while (true) {
        const Result<Tree*> redex = attempt([&] { return next_redex(value); });
        const bool is_done = redex && *redex == nullptr;
        if (on_place) on_place(redex && !is_done ? (*redex)->position : whole);
        environment_.print(is_done && assigned == nullptr
                               ? calculator_.describe(*expression)
                               : trees_.to_source(*expression, redex && colour == Colour::On ? *redex : nullptr));
        if (is_done) break;
        Tree& target = *value_or_throw(redex);
        try {
          meter_.charge();
          meter_.check_interrupt();  // A rewrite can be slow, so this does not wait for a safepoint.
          rewrite(target);
        } catch (Failure& failure) {
          failure.error.position = target.position;
          throw;
        }
        check_size(*expression);
      }
    }
  }

 private:
  Rule rule_of(const Tree& tree) const { return program_.rule_of(tree).value_or(Rule::Value); }

  void check_size(const Tree& expression) const {
    if (height_of(expression) > depth_limit_) fail(ErrorKind::Depth, "the expression has grown too deep");
    std::uint64_t bytes = 0;
    for_each_node(expression, [&](const Tree& node) { bytes += sizeof(Tree) + node.text.size(); });
    if (bytes > environment_.limits.max_heap) trap::heap_full(environment_.limits.max_heap);
  }

  void pass_casts(Tree& value) const {
    for (const auto& [index, blame] : std::exchange(value.casts, {})) {
      const bc::Cast& cast = declarations_.casts[index];
      const auto function = program_.function_of(value);
      const bool passes =
          (cast.kind == bc::Cast::Kind::Integer && value.kind == Tree::Kind::Integer) ||
          (cast.kind == bc::Cast::Kind::Boolean && value.kind == Tree::Kind::Boolean) ||
          (cast.kind == bc::Cast::Kind::Function && function && function->parameters.size() + 1 == cast.parts.size());
      if (passes) continue;
      fail(trap::failed_cast(declarations_, cast, calculator_.describe(value),
                             function ? std::optional(function->parameters.size()) : std::nullopt, blame));
    }
  }

  /// The parts of a form that must be values before it can be rewritten, in order.
  static std::vector<Tree*> strict_parts(Tree& tree, Rule rule) {
    std::vector<Tree>& items = tree.items;
    std::vector<Tree*> parts;
    if (rule == Rule::Let || rule == Rule::LetStar) {
      for (Tree& binding : items[1].items) {
        if (parts.empty() || rule == Rule::Let) parts.push_back(&binding.items[1]);
      }
    } else if (rule == Rule::Cond) {
      if (items[1].head() != "else") parts.push_back(items[1].items.data());
    } else if (rule == Rule::Bind) {
      parts.push_back(&items[2]);
    } else if (rule == Rule::If || rule == Rule::And || rule == Rule::Or) {
      if (items.size() > 2) parts.push_back(&items[1]);
    } else {
      // A long sum is worked two operands at a time, as the engines do.
      for (std::size_t i = tree.head().empty() ? 0 : 1; i < items.size() && !(folds(rule) && i > 2); ++i) {
        parts.push_back(&items[i]);
      }
    }
    return parts;
  }

  /// The leftmost innermost form that is ready, or null if the tree is a value.
  Tree* next_redex(Tree& tree) {
    if (is_stack_low()) return on_more_stack([&] { return next_redex(tree); });
    const Rule rule = rule_of(tree);
    if (rule == Rule::Value) {
      pass_casts(tree);
      return nullptr;
    }
    for (Tree* part : strict_parts(tree, rule)) {
      if (Tree* redex = next_redex(*part)) return redex;
    }
    return &tree;
  }

  /// Values are closed, but for the names of top-level functions. A binder with such a name is renamed.
  void substitute(Tree& tree, const Bindings& bindings) {
    std::set<std::string_view> exposed;
    for (const auto& [variable, value] : bindings) {
      for_each_node(*value, [&](const Tree& node) {
        if (node.kind == Tree::Kind::Name && (node.variable == nullptr || node.variable->is_global())) {
          exposed.insert(node.text);
        }
      });
    }
    copied_bytes_ = 0;
    replace(tree, bindings, exposed);
  }

  void replace(Tree& tree, const Bindings& bindings, const std::set<std::string_view>& exposed) {
    if (is_stack_low()) return on_more_stack([&] { return replace(tree, bindings, exposed); });
    if (tree.is_substituted) return;
    if (const auto found = bindings.find(tree.variable); found != bindings.end()) {
      for_each_node(*found->second, [&](const Tree& /*node*/) { copied_bytes_ += sizeof(Tree); });
      if (copied_bytes_ > environment_.limits.max_heap) trap::heap_full(environment_.limits.max_heap);
      become(tree, *found->second);
      tree.is_substituted = true;
      return;
    }
    if (tree.variable != nullptr && !tree.variable->is_global() && exposed.contains(tree.text)) {
      std::string& renamed = renamed_[tree.variable];
      if (renamed.empty()) renamed = fresh_name(tree.text, names_);
      tree.text = renamed;
    }
    for (Tree& item : tree.items) replace(item, bindings, exposed);
  }

  /// The replacement must pass its own casts, and then those on the form that it replaces.
  static void become(Tree& tree, Tree replacement) {
    for (const auto& cast : tree.casts) {
      if (replacement.casts.empty() || replacement.casts.back().first != cast.first) replacement.casts.push_back(cast);
    }
    tree = std::move(replacement);
  }

  void rewrite(Tree& tree) {
    std::vector<Tree>& items = tree.items;
    const auto drop = [](std::vector<Tree>& list, std::ptrdiff_t index) { list.erase(list.begin() + index); };
    switch (const Rule rule = rule_of(tree)) {
      case Rule::If: return become(tree, std::move(items[calculator_.is_true(items[1]) ? 2 : 3]));
      case Rule::And:
      case Rule::Or:
        if (items.size() == 1) return become(tree, Tree::of_boolean(rule == Rule::And, tree.position));
        if (items.size() == 2 || calculator_.is_true(items[1]) == (rule == Rule::Or)) {
          return become(tree, std::move(items[1]));
        }
        return items.size() == 3 ? become(tree, std::move(items[2])) : drop(items, 1);
      case Rule::Cond:
        if (items[1].head() != "else" && !calculator_.is_true(items[1].items[0])) return drop(items, 1);
        return become(tree, std::move(items[1].items[1]));
      case Rule::Bind: substitute(items[3], {{items[1].variable, &items[2]}}); return become(tree, std::move(items[3]));
      case Rule::Let:
      case Rule::LetStar: return rewrite_let(tree, rule == Rule::LetStar && items[1].items.size() > 1);
      case Rule::Call: return rewrite_call(tree);
      default:
        if (items.size() <= 3 || !folds(rule)) return become(tree, calculator_.calculate(tree, rule));
        items[1] = calculator_.calculate(tree, rule);
        return drop(items, 2);
    }
  }

  void rewrite_let(Tree& tree, bool first_only) {
    std::vector<Tree>& waiting = tree.items[1].items;
    std::vector<Tree> ready;
    if (first_only) {
      ready.push_back(std::move(waiting.front()));
      waiting.erase(waiting.begin());
    } else {
      ready.swap(waiting);
    }
    Bindings bindings;
    for (const Tree& binding : ready) bindings[binding.items[0].variable] = &binding.items[1];
    substitute(tree, bindings);
    if (!first_only) become(tree, std::move(tree.items[2]));
  }

  void rewrite_call(Tree& tree) {
    const std::span<const Tree> parts = std::span(tree.items).subspan(tree.head().empty() ? 0 : 1);
    const auto function = program_.function_of(parts[0]);
    if (program_.model().has_objects && (!function || function->parameters.size() != parts.size() - 1))
      refuse_to_step(function ? "a call with the wrong number of arguments" : "a call of what is no function", {});
    if (!function) fail(trap::expected("a function", calculator_.describe(parts[0])));
    if (function->parameters.size() != parts.size() - 1) {
      fail(trap::arity(function->name, function->parameters.size(), false, parts.size() - 1));
    }
    Bindings bindings;
    for (std::size_t i = 1; i < parts.size(); ++i) bindings[function->parameters[i - 1]] = &parts[i];
    Tree body = *function->body;
    substitute(body, bindings);
    become(tree, std::move(body));
  }

  const TreeRules& trees_;
  const bc::Declarations& declarations_;
  const Environment& environment_;
  StepProgram program_;
  Calculator calculator_;
  std::uint64_t depth_limit_;
  Meter meter_;
  std::uint64_t copied_bytes_ = 0;  ///< By the substitution in progress.
  std::set<std::string> names_;
  std::map<const ast::Variable*, std::string> renamed_;
};

}  // namespace

void show_steps(std::string_view source, const CompileOptions& options, std::span<const std::int64_t> arguments,
                const Environment& environment, Colour colour, const std::function<void(Position)>& on_place) {
  try {
    Source program(source, options, true);
    if (options.scoping == Scoping::Dynamic && info(program.language()).heeds_scoping) {
      fail(ErrorKind::Level, "steps rewrites by substitution, which cannot show --scope dynamic");
    }
    const ast::Program& core = *program.analysis.program;
    check_arguments(arguments, core.main().parameters.size());
    std::vector<Tree> values;
    values.reserve(arguments.size());
    Bindings bindings;
    for (const ast::Variable* parameter : core.main().parameters) {
      bindings[parameter] =
          &values.emplace_back(Tree::of_integer(core.declarations.arithmetic.reduce(arguments[values.size()]), {}));
    }
    Stepper(program, environment).run(bindings, colour, on_place);
  } catch (Failure& failure) {
    if (failure.error.position.line != 0) failure.error.file = options.file_name;
    throw;
  }
}

}  // namespace lockstep::trees
