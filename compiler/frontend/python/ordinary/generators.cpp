// A generator is a frame and a function of no parameters, its step, which runs the body as far as the next yield.
// The body's variables are the step's captures. It gives what was yielded, or at the end the unbound mark.
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {

Node* Translator::generator(std::string_view name, Bindings locals, const Make& body) {
  ast::Function& step = new_function(name, is_in_library());
  NodeList fields{integer(0), none(), none()};
  if (session_ != nullptr) fields.push_back(none());
  Generator made{StateMachine(*this), keep(apply(Primitive::Vector, fields), locals)};
  Variable* frame = made.frame;
  Variable* state = made.machine.state;
  need_fallback(Opcode::GetAttribute, 0);  // The state machine may turn a `get_method` into one.
  {
    const Setting fresh(in_.body, {.generator = &made});
    Node* resumable = made.machine.make_resumable(steps({body(), finish_generator(none())}));
    Variable* caught = new_local();
    Node* failing =
        object(Opcode::Raise, {library("generator_error", {get(frame), element(caught, 0)}), element(caught, 1)});
    Node* cannot_run = apply(Primitive::Less, {get(state), integer(0)});
    Node* stopped = library(session_ != nullptr ? "generator_stopped_at_prompt" : "generator_stopped", {get(frame)});
    Node* starting = set_element(frame, int{FrameState}, integer(running_state));
    if (session_ != nullptr)
      starting = steps({starting, set_element(frame, int{FrameEntry}, get(library_global("entry_number")))});
    step.body =
        let({state, element(frame, int{FrameState}),
             steps({choose({cannot_run, give_back(stopped)}), starting, guard({resumable, caught, failing}), none()})});
  }
  for (Variable* variable : made.machine.lasting) locals.push_back({variable, absent()});
  return let(locals, library("make_generator", {get(frame), build_.lambda(&step)}));
}

Node* Translator::finish_generator(Node* result) {
  Variable* frame = in_.body.generator->frame;
  return steps({set_element(frame, int{FrameResult}, result),
                set_element(frame, int{FrameState}, integer(finished_state)), give_back(absent())});
}

/// If it takes the inbox, it gives what was sent, or raises what was thrown.
Node* Translator::yield(const Make& value, bool takes_inbox) {
  Generator& generator = *in_.body.generator;
  const std::size_t yields_before = generator.yield_count;
  Node* yielded = value();
  const bool has_inner_yield = generator.yield_count++ != yields_before;

  Variable* kept = new_local();
  Node* number = integer(0);
  NodeList suspend{set_element(generator.frame, int{FrameState}, number)};
  NodeList resume;
  if (in_.body.handling != nullptr) swap_handled(suspend, resume);
  suspend.push_back(give_back(get(kept)));
  if (takes_inbox) {
    resume.push_back(choose(
        {is_none(element(generator.frame, int{FrameInbox})), none(), library("receive", {get(generator.frame)})}));
  }
  // Where it can, the value is made on the way out, so that it need not outlast the step.
  if (has_inner_yield) return let({kept, yielded, generator.machine.add_yield(number, steps(suspend), steps(resume))});
  return generator.machine.add_yield(number, let({kept, yielded, steps(suspend)}), steps(resume));
}

/// A generator that yields in a handler takes its exception with it. What its caller handles may differ on resuming.
void Translator::swap_handled(NodeList& suspend, NodeList& resume) {
  Generator& generator = *in_.body.generator;
  Variable* own = generator.machine.lasting.emplace_back(new_local());
  std::vector<Variable*> saved{own};
  for (const Handling* each = in_.body.handling; each != nullptr; each = each->outer) saved.push_back(each->before);
  Variable* outside = saved.back();
  suspend.insert(suspend.end(), {set(own, get(handled())), set(handled(), get(outside))});
  // A `finally` that no exception led to has only passed on the caller's.
  const auto is_callers = [&](Variable* each) { return apply(Primitive::Same, {get(each), get(outside)}); };
  for (Variable* each : saved) resume.push_back(choose({is_callers(each), set(each, get(handled()))}));
  resume.push_back(choose(
      {is_callers(own), none(), steps({set(handled(), get(own)), library("chain_thrown", {get(generator.frame)})})}));
}

Node* Translator::yield_from(const Syntax& iterable) {
  Variable* frame = in_.body.generator->frame;
  Bindings bindings;
  Variable* delegate = keep(library("delegate_of", {expression(iterable)}), bindings);
  Variable* item = keep(none(), bindings);
  Node* goes_on = steps({set(item, library("delegated_step", {get(frame), get(delegate)})), negation(is_absent(item))});
  Node* loop = build_.loop(at_, goes_on, yield([&] { return get(item); }, false), nullptr, new_label());
  return let(bindings, steps({loop, library("take_result", {get(frame)})}));
}

}  // namespace lockstep::python
