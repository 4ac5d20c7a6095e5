// A class's body runs in place, and its variables then become the class's members.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

/// CPython would call these, and Lockstep never does.
constexpr std::string_view lacked_special_methods = "__del__ __getattribute__ __mro_entries__";

/// Annotations are never evaluated, but a dataclass must know of these.
constexpr std::string_view annotation_marks = "ClassVar InitVar KW_ONLY";

/// Of `a.b`, or of an annotation in quotes such as "a.b[c]", that is `b`.
std::string_view last_name_in(const Syntax& head) {
  if (is(head, Form::Attribute)) return head[2].symbol().text;
  if (!head.is_name() && head.kind() != Syntax::Kind::String) return "?";
  const std::string_view written = head.symbol().text;
  const std::vector<std::string_view> words = words_of(written.substr(0, written.find('[')));
  return words.empty() ? "?" : words.back();
}

/// Adds the attributes of `receiver` that the statements assign to.
void find_stored_names(const Syntax& tree, const Symbol& receiver, bool is_target, const Mangler& mangle,
                       OrderedSymbols& names) {
  if (!tree.is_list()) return;
  if (is_stack_low()) return on_more_stack([&] { return find_stored_names(tree, receiver, is_target, mangle, names); });
  if (is(tree, Form::Attribute) && is_target && tree[1].is_name(receiver.text)) names.insert(&mangle(tree[2]));
  if (is(tree, Form::Def) || is(tree, Form::Class)) return;
  const bool passes_on = is_target && (is(tree, Form::Tuple) || is(tree, Form::List));
  for (std::size_t i = 1; i < tree.size(); ++i) {
    const bool assigns = is(tree, Form::Assign) ? i + 1 < tree.size() : is(tree, Form::Annotated) && i == 1;
    find_stored_names(tree[i], receiver, assigns || passes_on, mangle, names);
  }
}

}  // namespace

/// The attributes that its instances are likely to have, so that even the first has room for them.
Node* Translator::stored_names(const Syntax& tree, const Block& block) {
  OrderedSymbols names;
  for (const Syntax& member : parts(tree[5])) {
    if (is(member, Form::Annotated) && member[1].is_name() && !parts(tree[2]).empty())
      names.insert(&block.mangle(member[1]));
    if (is(member, Form::Def) && !parts(member[4]).empty())
      find_stored_names(member[5], member[4][1][1].symbol(), false, block.mangle, names);
  }
  NodeList texts;
  for (const Symbol* name : names.in_order) texts.push_back(text(*name));
  return tuple(texts);
}

Node* Translator::class_value(const Syntax& tree) {
  const Items body = parts(tree[5]);
  const std::string name = qualified(tree[1]);
  const bool is_record = is_dataclass(tree);
  Bindings header;
  Variable* title = keep(text("__build_class__"), header);
  Variable* bases = keep(positional_of(parts(tree[4]), title), header);
  Variable* keywords = keep(keywords_of(parts(tree[4]), title), header);

  const Mangler mangle = in_.block->mangle.within(tree[1].symbol());
  Block block{Block::Kind::Class, in_.block, mangle, name + ".", names_of_block(body, {}, mangle)};
  const Setting scope(in_.block, &block);
  Bindings locals = declare(block);
  NodeList members{text("__module__"), text(in_.module != nullptr ? in_.module->name : in_.library->name),
                   text("__doc__"), documentation(body) ? text(body[0].symbol()) : none()};
  const auto facts_of = [&](const ast::Binding& member) { return *block.names.find(*member.variable->name); };
  std::ranges::sort(locals, {},
                    [&](const auto& member) { return std::pair(facts_of(member).rank, member.variable->id); });
  NodeList reassigned;
  for (const ast::Binding& member : locals) {
    const Symbol& own_name = *member.variable->name;
    if (facts_of(member).assignment_count > 1) reassigned.push_back(text(own_name));
    if (has_word(lacked_special_methods, own_name.text))
      note_gap(concat("Lockstep lacks the special method ", quote(own_name.text)));
    members.insert(members.end(), {text(own_name), get(member.variable)});
  }
  if (!reassigned.empty()) members.insert(members.end(), {text("$reassigned"), tuple(reassigned)});
  NodeList annotated;
  NodeList marks;
  SymbolSet marked;
  for (const auto& [field, annotation] : block.names.annotated) {
    annotated.push_back(text(*field));
    const Syntax& head = is(*annotation, Form::Index) ? (*annotation)[1] : *annotation;
    const LibraryName meant = known(head).library;
    std::string_view mark = meant ? meant.piece->name : last_name_in(head);
    // Where no global is known, the imports are all that there is to go on.
    if (!meant && head.is_name() && !is_in_library()) {
      const Renamings& renamed = is_in_entry() ? session_->renamed : in_.module->renamed;
      if (const auto found = renamed.find(&head.symbol()); found != renamed.end()) mark = found->second->text;
    }
    if (!has_word(annotation_marks, mark)) continue;
    marks.insert(marks.end(), {text(*field), text(mark)});
    marked.insert(field);
  }
  if (!marks.empty()) members.insert(members.end(), {text("$annotation_marks"), tuple(marks)});
  if (Node* written = is_record ? written_methods(tree, marked) : nullptr)
    members.insert(members.end(), {text("$written_methods"), written});
  Variable* type = block.for_super = keep(absent(), locals);
  type->starts_unbound = true;

  Node* all_bases = parts(tree[3]).empty() ? get(bases) : library("with_generic_base", {get(bases)});
  // Its methods may need the class before the hooks that `finish_class` runs have returned.
  Node* making = steps({statements(body),
                        set(type, library("new_class", {text(tree[1].symbol()), text(name), all_bases, tuple(members),
                                                        tuple(annotated), get(keywords), stored_names(tree, block)})),
                        library("finish_class", {get(type), get(keywords)})});
  return let(header, let(locals, making));
}

}  // namespace lockstep::python
