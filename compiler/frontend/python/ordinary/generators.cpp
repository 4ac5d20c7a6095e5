// A generator is a frame and a function of no parameters, its step, which runs the body as far as the next yield.
// It gives what was yielded, or at the end the unbound mark.
#include "frontend/python/ordinary/generator_variables.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {

Node* Translator::generator(std::string_view name, std::span<Variable* const> parameters, Bindings locals,
                            const Make& body) {
  ast::Function& step = new_function(name, is_in_library());
  Generator made{StateMachine(*this), new_local()};
  need_fallback(Opcode::GetAttribute, 0);  // The state machine may turn a `get_method` into one.
  const Setting fresh(in_.body, {.generator = &made});
  Node* as_written = steps({body(), finish_generator(none())});
  GeneratorVariables variables(*this, made.machine, *as_written);
  Node* resumable = made.machine.make_resumable(as_written);

  NodeList fields{integer(0), none(), none()};
  if (session_ != nullptr) fields.push_back(none());
  const auto keep_in_frame = [&](const Variable* variable, Node* first_value) {
    variables.give_place(variable, fields.size());
    fields.push_back(first_value);
  };
  for (Variable* each : parameters) {
    if (each->assigned && !variables.is_shared(each)) keep_in_frame(each, get(each));
  }
  for (Variable* each : made.machine.lasting) locals.push_back({each, absent()});
  Bindings captured;
  Bindings transient;
  for (const auto& [variable, value] : locals) {
    if (variables.is_shared(variable) || value->kind != ast::NodeKind::Constant) {
      captured.push_back({variable, value});
    } else if (variables.is_transient(variable)) {
      transient.push_back({variable, value});
    } else {
      keep_in_frame(variable, value);
    }
  }
  variables.move_to_frame(resumable, made.frame);

  Variable* frame = keep(apply(Primitive::Vector, fields), captured);
  step.body = let({made.frame, get(frame), run_step(let(transient, resumable))});
  return let(captured, library("make_generator", {get(frame), build_.lambda(&step)}));
}

/// Runs the body, unless the generator has finished or is running already.
Node* Translator::run_step(Node* resumable) {
  Variable* frame = in_.body.generator->frame;
  Variable* state = in_.body.generator->machine.state;
  Variable* caught = new_local();
  Node* failing =
      object(Opcode::Raise, {library("generator_error", {get(frame), element(caught, 0)}), element(caught, 1)});
  Node* can_run = apply(Primitive::GreaterEqual, {get(state), integer(0)});
  Node* stopped = library(session_ != nullptr ? "generator_stopped_at_prompt" : "generator_stopped", {get(frame)});
  Node* starting = set_element(frame, int{FrameState}, integer(running_state));
  if (session_ != nullptr)
    starting = steps({starting, set_element(frame, int{FrameEntry}, get(library_global("entry_number")))});
  return let({state, element(frame, int{FrameState}),
              steps({choose({can_run, steps({starting, guard({resumable, caught, failing})})}), give_back(stopped)})});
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
  // A recursive generator would otherwise keep all those that it has finished with.
  return let(bindings, steps({loop, set(delegate, none()), library("take_result", {get(frame)})}));
}

}  // namespace lockstep::python
