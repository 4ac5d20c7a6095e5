// `raise`, `try` and `with`, and the jumps that pass through them. What a guard catches is [exception, trace].
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

constexpr int number_of(Jump jump) { return static_cast<int>(jump); }

}  // namespace

Node* Translator::leave(Jump jump, Node* value) {
  for (Exit* exit = in_.body.exit; exit != nullptr; exit = exit->outer) {
    if (exit->jump != nullptr) {
      if (std::ranges::find(exit->taken, jump) == exit->taken.end()) exit->taken.push_back(jump);
      return steps({jump == Jump::Return ? set(exit->saved, value) : none(), set(exit->jump, integer(number_of(jump))),
                    skip(exit->end)});
    }
    if (jump != Jump::Return) return jump == Jump::Break ? skip(exit->end) : skip(exit->pass, false);
  }
  return in_.body.generator != nullptr ? finish_generator(value) : give_back(value);
}

/// The cleanup is there only once. A variable says how the body ended, so that the jump can go on afterwards.
Node* Translator::protect(const Make& body, const std::function<Node*(const Exit&)>& cleanup) {
  Bindings bindings;
  Exit exit{.outer = in_.body.exit, .end = new_label()};
  exit.jump = keep(integer(number_of(Jump::None)), bindings);
  exit.saved = keep(none(), bindings);
  Variable* caught = new_local();
  Node* guarded = nullptr;
  {
    const Setting inside(in_.body.exit, &exit);
    guarded =
        guard({body(), caught, steps({set(exit.saved, get(caught)), set(exit.jump, integer(number_of(Jump::Raise)))})});
  }
  NodeList all{exit.taken.empty() ? guarded : labelled(exit.end, guarded), cleanup(exit),
               choose({holds(exit.jump, number_of(Jump::Raise)), pass_on(exit.saved)})};
  for (const Jump jump : exit.taken)
    all.push_back(choose({holds(exit.jump, number_of(jump)), leave(jump, get(exit.saved))}));
  return let(bindings, steps(all));
}

/// While the body runs, a new exception has that one as its context, and a bare `raise` anywhere raises it.
Node* Translator::handling(const Make& caught, const Make& body) {
  if (!tracks_handled_ || is_in_library()) return body();
  return keeping(get(handled()), [&](Variable* before) {
    const Handling here{before, in_.body.handling};
    const Setting inside(in_.body.handling, &here);
    return steps({set(handled(), caught()), protect(body, [&](const Exit&) { return set(handled(), get(before)); })});
  });
}

Node* Translator::cleaning_up(const Exit& exit, const Make& body) {
  return handling(
      [&] {
        return choose({holds(exit.jump, number_of(Jump::Raise)), get(exit.saved), get(handled())});
      },
      body);
}

Node* Translator::raise(Node* exception) {
  return object(Opcode::Raise, {tracks_handled_ ? library("with_context", {exception}) : exception, none()});
}

Node* Translator::pass_on(Variable* caught) { return object(Opcode::Raise, {element(caught, 0), element(caught, 1)}); }

Node* Translator::raise_statement(const Syntax& tree) {
  if (!is_given(tree[1])) {
    if (in_.body.caught != nullptr && (!tracks_handled_ || is_in_library())) return pass_on(in_.body.caught);
    return keeping(library("exception_to_raise_again", {}), [&](Variable* caught) { return pass_on(caught); });
  }
  if (is_given(tree[2])) return raise(library("with_cause", {expression(tree[1]), expression(tree[2])}));
  return raise(is_in_library() ? expression(tree[1]) : library("as_exception", {expression(tree[1])}));
}

Node* Translator::try_statement(const Syntax& tree) {
  if (!is_given(tree[3])) return try_except(tree);
  return protect([&] { return try_except(tree); },
                 [&](const Exit& exit) { return cleaning_up(exit, [&] { return suite(tree[3]); }); });
}

Node* Translator::try_except(const Syntax& tree) {
  const Items clauses = parts(tree, 4);
  if (clauses.empty()) return suite(tree[1]);
  Bindings bindings;
  Variable* has_finished = is_given(tree[2]) ? keep(boolean(false), bindings) : nullptr;
  Node* body = steps({suite(tree[1]), has_finished != nullptr ? set(has_finished, boolean(true)) : none()});
  Variable* caught = new_local();
  const auto dispatch = [&] {
    const Setting inside(in_.body.caught, caught);
    std::vector<Choice> branches;
    for (const Syntax& clause : clauses) {
      const Setting place(at_, is_given(clause[1]) ? clause[1].position : clause.position);
      branches.push_back({is_given(clause[1])
                              ? library("exception_matches", {element(caught, 0), expression(clause[1])})
                              : boolean(true),
                          handler(clause)});
    }
    return first_of(branches, pass_on(caught));
  };
  Node* guarded = guard({body, caught, handling([&] { return get(caught); }, dispatch)});
  return let(bindings,
             steps({guarded, has_finished != nullptr ? choose({get(has_finished), suite(tree[2])}) : none()}));
}

Node* Translator::handler(const Syntax& clause) {
  const auto body = [&] { return suite(clause[3]); };
  if (!is_given(clause[2])) return body();
  Node* naming = store(clause[2], element(in_.body.caught, 0));
  return steps(
      {naming, is_in_library() ? body() : protect(body, [&](const Exit&) { return store(clause[2], absent()); })});
}

Node* Translator::with_items(Items items, const Syntax& block) {
  if (items.empty()) return suite(block);
  if (is_stack_low()) return on_more_stack([&] { return with_items(items, block); });
  const Syntax& target = items[0][2];
  Bindings bindings;
  Variable* manager = keep(expression(items[0][1]), bindings);
  Variable* method = keep(library("exit_method", {get(manager)}), bindings);
  Variable* entered = keep(library("enter_context", {get(manager)}), bindings);
  const auto body = [&] {
    return steps({is_given(target) ? store(target, get(entered)) : none(), with_items(items.subspan(1), block)});
  };
  const auto cleanup = [&](const Exit& exit) {
    return cleaning_up(exit, [&] {
      return choose({holds(exit.jump, number_of(Jump::Raise)),
                     choose({library("is_suppressed", {get(method), element(exit.saved, 0)}),
                             set(exit.jump, integer(number_of(Jump::None)))}),
                     object(Opcode::CallObject, {get(method), none(), none(), none()})});
    });
  };
  return let(bindings, protect(body, cleanup));
}

}  // namespace lockstep::python
