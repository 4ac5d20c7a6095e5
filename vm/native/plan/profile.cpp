#include "plan/profile.hpp"

#include "objects/layout.hpp"

namespace lockstep::vm::native {
namespace {

template <typename T>
T* zeroed(std::size_t count) {
  auto* block = static_cast<T*>(std::calloc(count, sizeof(T)));
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

/// A class, a name, and whether it is being stored.
std::uint64_t key_for(Word header, Op op, Word name) {
  return Word{header_index(header)} << 40U | name << 1U | (op == Op::SetAttribute ? 1 : 0);
}

}  // namespace

Profile::Profile(const LinkedProgram& program)
    : code_(program.code.data()),
      profiles_(zeroed<InstructionProfile>(program.code.size())),
      shapes_(zeroed<ShapeProfile>(program.loop == Loop::OnObjects ? program.code.size() : 1)),
      has_shapes_(program.loop == Loop::OnObjects) {}

void Profile::note_shape(const Instruction* pc, Op op, Word object) {
  if (!has_tag(object, other_tag)) return;
  ShapeProfile& seen = shape(pc);
  const Word header = header_of(object);
  const ObjectKind kind = header_kind(header);
  const bool is_numbered =
      (kind == ObjectKind::Instance || kind == ObjectKind::Class) && header_index(header) != unnumbered_class;
  if (seen.header != header && (seen.header != 0 || (!is_numbered && kind != ObjectKind::Table))) seen.is_varied = true;
  seen.header = header;
  if (op == Op::NewInstance && kind == ObjectKind::Class) seen.made_header = instance_header(object);
  if ((op != Op::GetAttribute && op != Op::SetAttribute) || kind != ObjectKind::Instance || !is_numbered) return;
  const Word type = field(object, InstanceClass);
  const Word member = remembered(field(type, op == Op::SetAttribute ? ClassStores : ClassMembers), pc->k);
  if (is_integer(member)) slots_[key_for(header, op, pc->k)] = to_size(member);
}

std::optional<std::size_t> Profile::slot_of(Word header, Op op, Word name) const {
  if (header_kind(header) != ObjectKind::Instance) return std::nullopt;
  const auto found = slots_.find(key_for(header, op, name));
  const bool is_own = found != slots_.end() && InstanceSlots + found->second < header_length(header);
  return is_own ? std::optional(found->second) : std::nullopt;
}

}  // namespace lockstep::vm::native
