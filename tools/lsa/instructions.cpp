// One function's labels and instructions. Each line gives one instruction, and nothing is rearranged.
#include <algorithm>

#include "lsa/draft.hpp"
#include "lsa/locals.hpp"
#include "lsa/spelling.hpp"
#include "support/suggest.hpp"

namespace lockstep::lsa {
namespace {

using bc::Opcode;
using bc::OperandKind;

std::uint32_t read_routine(const Word& word) {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    all.reserve(bc::routine_table.size());
    for (const bc::RoutineInfo& each : bc::routine_table) all.push_back(each.name);
    return all;
  }();
  return static_cast<std::uint32_t>(word.one_of(names, "a routine"));
}

std::uint32_t number_or_name(const Word& word, const Names& names, std::string_view hint = "") {
  return word.is_integer() ? word.number() : names.find(word, hint);
}

class CodeAssembler {
 public:
  CodeAssembler(Draft& draft, std::size_t index)
      : draft_(draft),
        function_(draft.module.functions[index]),
        text_(draft.texts[index]),
        locals_(function_.parameter_count, text_.parameters, draft.names_to_search) {}

  void run() {
    for (Cursor cursor = text_.body; std::optional<Line> line = read_line(cursor);) {
      while (const std::optional<Word> label = line->take_label()) place(*label);
      if (line->at_end()) continue;
      const Word& first = line->take("");
      if (first.is(".function")) break;
      if (first.text.starts_with('.') && !first.is(".local")) continue;
      first.is(".local") ? locals_.name_top(line->take("a name")) : read_instruction(first, *line);
      line->finish();
    }
    // So that a first program needs only its own steps.
    if (!text_.has_header && !code_.instructions.empty() && falls_in_)
      add({Opcode::Return}, code_.positions.back(), std::nullopt);
    for (const auto& [name, label] : labels_) require_placed(label);
    if (has_written_positions_) {
      bc::Code{code_.instructions, std::move(written_)}.pack_into(function_);
      text_.positions_as_written = std::move(function_.positions);
    }
    code_.pack_into(function_);
  }

 private:
  /// The state that the first jump to an instruction brings there.
  using Arrival = std::optional<Locals::State>;

  struct Label {
    Word word;  ///< Where it is placed, or until then where it was first used.
    std::optional<std::size_t> at = {};
    std::vector<std::size_t> jumps = {};  ///< Those that wait for it to be placed.
    Arrival state = {};
  };

  Label& label_for(const Word& word) { return labels_.try_emplace(word.text, Label{word}).first->second; }

  void place(const Word& word) {
    Label& label = label_for(word);
    if (label.at)
      word.refuse(concat("there is already a label ", quote(word.text), ", on line ", label.word.position.line));
    label.word = word;
    label.at = code_.instructions.size();
    for (const std::size_t jump : label.jumps)
      code_.instructions[jump].operand = static_cast<std::int64_t>(*label.at - jump - 1);
    arrive(label.state);
  }

  void arrive(const Arrival& jumped) {
    if (!jumped) return;
    locals_.arrive(*jumped, falls_in_);
    falls_in_ = true;
  }

  void require_placed(const Label& label) const {
    if (label.at) return;
    std::vector<std::string_view> known;
    for (const auto& [name, other] : labels_) {
      if (other.at) known.push_back(name);
    }
    label.word.refuse(
        concat("this function has no label ", quote(label.word.text), did_you_mean(label.word.text, known)));
  }

  void read_instruction(const Word& mnemonic, Line& line) {
    bc::Instruction instruction{read_opcode(mnemonic)};
    if (!falls_in_) locals_.give_up();
    waiting_ = nullptr;
    if (info(instruction.opcode).operand != OperandKind::None) read_operand(instruction, line);
    const Position position = line.span_from(mnemonic);
    const std::optional<Position> written = line.at_end() ? std::nullopt : read_position(line.peek());
    if (written && !draft_.source_name) line.peek().refuse("a position needs a `.source` that names its file");
    if (written) line.take("");
    add(instruction, position, written);

    if (waiting_ != nullptr && !*waiting_) {
      *waiting_ = locals_.state();
      if (opens_try(instruction.opcode)) ++(*waiting_)->depth;  // The handler is given what was caught.
    }
    if (const auto next = unnamed_targets_.find(code_.instructions.size()); next != unnamed_targets_.end())
      arrive(next->second);
  }

  void add(const bc::Instruction& instruction, Position position, std::optional<Position> written) {
    code_.instructions.push_back(instruction);
    code_.positions.push_back(position);
    has_written_positions_ = has_written_positions_ || written;
    if (draft_.source_name) written_.push_back(written.value_or(written_.empty() ? Position{} : written_.back()));
    draft_.version_of_code = std::max(draft_.version_of_code, version_of(instruction.opcode));
    draft_.uses_objects = draft_.uses_objects || version_of(instruction.opcode) >= 3;

    const bc::OpcodeInfo& row = info(instruction.opcode);
    const bool counts_by_entry = row.operand == OperandKind::Function || row.operand == OperandKind::Struct ||
                                 row.operand == OperandKind::Import || row.operand == OperandKind::Routine;
    if (counts_by_entry && instruction.index() >= table_size(draft_.module, function_, row.operand)) {
      locals_.give_up();
    } else {
      locals_.step(stack_inputs(draft_.module, instruction), row.pushes, position);
    }
    falls_in_ = falls_through(instruction.opcode);
  }

  void read_operand(bc::Instruction& instruction, Line& line) {
    const OperandKind kind = info(instruction.opcode).operand;
    const Word& word = line.take("an operand");
    const std::optional<std::uint32_t> raw = word.raw_number();
    if (raw && kind == OperandKind::Forward) waiting_ = &unnamed_targets_[code_.instructions.size() + 1 + *raw];
    instruction.operand = raw ? *raw : operand_named(word, instruction.opcode);
    if (kind != OperandKind::Field) return;
    const bool is_known = instruction.index() < draft_.fields.size();
    const Word& field = line.take("a field");
    instruction.field = is_known ? number_or_name(field, draft_.fields[instruction.index()]) : field.number();
  }

  std::int64_t operand_named(const Word& word, Opcode opcode) {
    switch (const OperandKind kind = info(opcode).operand) {
      case OperandKind::None:
      case OperandKind::Count:
        if (is_call(opcode) && !word.is_integer()) {
          word.refuse(concat(info(opcode).mnemonic, " takes the number of arguments; to call a function by name, use ",
                             is_tail_call(opcode) ? "tail_call_direct" : "call_direct"));
        }
        return word.number();
      case OperandKind::Integer:
        if (!word.is_integer()) word.refuse("expected an integer, found " + quote(word.text));
        return integer_literal(word.text, word.position);
      case OperandKind::Local:
        return word.is_integer() ? word.number()
                                 : locals_.find(word, text_.captures.has(word.name())
                                                          ? "; that is a capture, so use get_capture"
                                                          : "; `.local` gives a name to a value that has been pushed");
      case OperandKind::Forward:
      case OperandKind::Backward: return distance_to(word, opcode);
      case OperandKind::Capture:
        return number_or_name(word, text_.captures, "; `.captures` lists a function's captures");
      case OperandKind::Text:
      case OperandKind::Constant: return draft_.constant(read_constant(word, kind == OperandKind::Text), word.position);
      case OperandKind::Global:
        return draft_.globals.find(word, !word.is_integer() && draft_.functions.has(word.name())
                                             ? "; to push that function, use make_closure"
                                             : "");
      case OperandKind::Function: return draft_.functions.find(word, "; a function starts with `.function`");
      case OperandKind::Field: return draft_.structs.find(word, "; name a structure, and then its field");
      case OperandKind::Struct: return draft_.structs.find(word);
      case OperandKind::Cast: draft_.add_cast_if_plain(word); return draft_.casts.find(word);
      case OperandKind::Import: return draft_.imports.find(word);
      case OperandKind::Operator: return read_operator(word, opcode);
      case OperandKind::Routine: return read_routine(word);
    }
    return 0;
  }

  /// A forward jump gets its distance when the label is placed.
  std::int64_t distance_to(const Word& word, Opcode opcode) {
    Label& label = label_for(word);
    if (opcode == Opcode::Loop) {
      if (!label.at)
        word.refuse(concat("loop goes only backwards, and there is no label ", quote(word.text), " above it"));
      return static_cast<std::int64_t>(code_.instructions.size() - *label.at);
    }
    if (label.at) {
      word.refuse(concat(info(opcode).mnemonic, " goes only forwards, but ", quote(word.text), " is on line ",
                         label.word.position.line, "; only loop goes backwards"));
    }
    label.jumps.push_back(code_.instructions.size());
    waiting_ = &label.state;
    return 0;
  }

  Draft& draft_;
  bc::Function& function_;
  FunctionText& text_;
  Locals locals_;
  bc::Code code_;
  std::vector<Position> written_;
  bool has_written_positions_ = false;
  std::map<std::string_view, Label> labels_;
  std::map<std::size_t, Arrival> unnamed_targets_;  ///< Of the jumps that give a number.
  Arrival* waiting_ = nullptr;                      ///< Where the instruction being read jumps forward to.
  bool falls_in_ = true;                            ///< Whether anything leads to the next instruction.
};

}  // namespace

void assemble_code(Draft& draft, std::size_t function) { CodeAssembler(draft, function).run(); }

}  // namespace lockstep::lsa
