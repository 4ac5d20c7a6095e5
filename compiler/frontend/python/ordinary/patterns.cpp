// `match`. Each pattern becomes a test. What it captures waits in temporaries until all of it has matched.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {

Node* Translator::match_statement(const Syntax& tree) {
  return keeping(expression(tree[1]), [&](Variable* subject) {
    std::vector<Choice> branches;
    for (const Syntax& each : parts(tree, 2)) {
      const Setting place(at_, each[1].position);
      Captures captures;
      Node* matches = pattern(each[1], subject, captures);
      Bindings bindings;
      NodeList afterwards;
      for (const auto& [name, variable] : captures) {
        bindings.push_back({variable, none()});
        afterwards.push_back(store(*name, get(variable)));
      }
      afterwards.push_back(is_given(each[2]) ? test(each[2]) : boolean(true));
      branches.push_back({let(bindings, all_of({matches, steps(afterwards)})), suite(each[3])});
    }
    return first_of(branches, none());
  });
}

/// Gives true. The alternatives of a pattern share one temporary for each name.
Node* Translator::capture(const Syntax& name, Node* value, Captures& captures) {
  if (!is_given(name)) return boolean(true);
  program_.budget.spend(captures.size() / 16, at_);
  auto found = std::ranges::find(captures, &name.symbol(), [](const auto& each) { return &each.first->symbol(); });
  if (found == captures.end()) found = captures.emplace(found, &name, new_local());
  return steps({set(found->second, value), boolean(true)});
}

Node* Translator::pattern(const Syntax& tree, Variable* subject, Captures& captures) {
  if (is_stack_low()) return on_more_stack([&] { return pattern(tree, subject, captures); });
  const Setting place(at_, tree.position);
  switch (form_of(tree)) {
    case Form::MatchValue: return compare(Comparison::Equal, get(subject), expression(tree[1]), true);
    case Form::MatchSingleton: return compare(Comparison::Is, get(subject), expression(tree[1]), true);
    case Form::MatchStar: return capture(tree[1], get(subject), captures);
    case Form::MatchAs:
      return all_of({is_given(tree[1]) ? pattern(tree[1], subject, captures) : boolean(true),
                     capture(tree[2], get(subject), captures)});
    case Form::MatchSequence: return match_sequence(tree, subject, captures);
    case Form::MatchMapping: return match_mapping(tree, subject, captures);
    case Form::MatchClass: return match_class(tree, subject, captures);
    default: break;
  }
  std::vector<Choice> alternatives;
  for (const Syntax& each : parts(tree)) alternatives.push_back({pattern(each, subject, captures), boolean(true)});
  return first_of(alternatives, boolean(false));
}

/// `values` gives a tuple with one for each pattern, or None.
Node* Translator::match_parts(Node* values, const std::vector<const Syntax*>& patterns, Captures& captures) {
  return keeping(values, [&](Variable* all) {
    NodeList tests{negation(is_none(get(all)))};
    for (std::size_t i = 0; i < patterns.size(); ++i)
      tests.push_back(keeping(element(all, i), [&](Variable* part) { return pattern(*patterns[i], part, captures); }));
    return all_of(tests);
  });
}

Node* Translator::match_sequence(const Syntax& tree, Variable* subject, Captures& captures) {
  const Items items = parts(tree);
  std::vector<const Syntax*> patterns;
  for (const Syntax& each : items) patterns.push_back(&each);
  const auto star = std::ranges::find(items, Form::MatchStar, form_of);
  Node* values = star == items.end()
                     ? library("match_sequence", {get(subject), integer(items.size())})
                     : library("match_starred", {get(subject), integer(star - items.begin()),
                                                 integer(items.end() - star - 1), boolean(is_given((*star)[1]))});
  return match_parts(values, patterns, captures);
}

Node* Translator::match_mapping(const Syntax& tree, Variable* subject, Captures& captures) {
  NodeList keys;
  std::vector<const Syntax*> patterns;
  for (const Syntax& pair : parts(tree, 2)) {
    keys.push_back(expression(pair[1]));
    patterns.push_back(&pair[2]);
  }
  return keeping(tuple(keys), [&](Variable* all_keys) {
    Node* matches = match_parts(library("match_mapping", {get(subject), get(all_keys)}), patterns, captures);
    if (!is_given(tree[1])) return matches;
    return all_of({matches, capture(tree[1], library("mapping_rest", {get(subject), get(all_keys)}), captures)});
  });
}

Node* Translator::match_class(const Syntax& tree, Variable* subject, Captures& captures) {
  NodeList names;
  std::vector<const Syntax*> patterns;
  for (const Syntax& each : parts(tree, 2)) {
    patterns.push_back(is(each, Form::Keyword) ? &each[2] : &each);
    if (!is(each, Form::Keyword)) continue;
    need_name(each[1].symbol());
    names.push_back(text(each[1].symbol()));
  }
  Node* values = library("match_class", {get(subject), expression(tree[1]), integer(patterns.size() - names.size()),
                                         tuple(names), integer(-++class_patterns_)});
  return match_parts(values, patterns, captures);
}

}  // namespace lockstep::python
