#include "engine/printer.hpp"

#include <unordered_set>
#include <vector>

#include "engine/python_text.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {
using bc::Spelling;

void Printer::write(std::string& out, Handle value, std::size_t longest, Meter* meter) const {
  struct OpenVector {
    Shape shape;
    std::size_t next;
  };
  const Spelling& words = spelling(notation());
  std::vector<OpenVector> open;
  std::unordered_set<const void*> is_open;
  const auto start_of = [&](TextView text) { return text.part(0, std::min(text.size(), longest + 4)).utf8(); };
  while (out.size() <= longest) {
    const Shape shape = shape_of(value);
    const std::size_t before = out.size();
    switch (shape.kind) {
      case Shape::Kind::Void: out += words.nothing; break;
      case Shape::Kind::Integer: out += std::to_string(shape.integer); break;
      case Shape::Kind::Boolean: out += shape.integer != 0 ? words.yes : words.no; break;
      case Shape::Kind::Double: out += python_double(shape.real); break;
      case Shape::Kind::String: out += python_string(shape.text.substr(0, longest + 4)); break;
      case Shape::Kind::Function: out += words.function; break;
      case Shape::Kind::Opaque: out += concat("#<", shape.text.substr(0, longest), '>'); break;
      case Shape::Kind::Text: out += python_string(start_of(shape.characters)); break;
      case Shape::Kind::Class: out += concat("<class ", start_of(shape.characters), '>'); break;
      case Shape::Kind::Instance: out += concat('<', start_of(shape.characters), " object>"); break;
      case Shape::Kind::Table:
        if (meter == nullptr && is_open.insert(shape.identity).second) {
          out += '{';
          open.push_back({shape, 0});
        } else {
          out += "{...}";
        }
        break;
      case Shape::Kind::Vector:
        if (is_open.insert(shape.identity).second) {
          out += shape.is_tuple ? "(" : words.open;
          open.push_back({shape, 0});
        } else {
          out += shape.is_tuple ? "(...)" : words.cycle;
        }
        break;
    }
    if (meter != nullptr) meter->charge(1 + (out.size() - before) / 64);
    while (!open.empty() && open.back().next == static_cast<std::size_t>(open.back().shape.integer)) {
      out += open.back().shape.kind == Shape::Kind::Table ? "}"
             : !open.back().shape.is_tuple                ? words.close
             : open.back().next == 1                      ? ",)"
                                                          : ")";
      is_open.erase(open.back().shape.identity);
      open.pop_back();
    }
    if (open.empty()) return;
    if (open.back().next > 0) out += open.back().shape.has_values && open.back().next % 2 == 1 ? ": " : words.separator;
    value = element_of(open.back().shape, open.back().next++);
  }
}

std::string Printer::line(std::span<const Handle> values, Meter& meter, const Limits& limits) const {
  // Sharing lets a small heap stand for an astronomically long text.
  const std::size_t longest = 4 * std::min<std::uint64_t>(limits.max_heap, std::uint64_t{32} << 20);
  std::string out;
  for (const Handle& value : values) {
    if (&value != values.data()) out += ' ';
    if (const Shape shape = shape_of(value); shape.kind == Shape::Kind::String) {
      meter.charge_bytes(shape.text.size());
      out += shape.text;
    } else {
      write(out, value, longest, &meter);
    }
    if (out.size() > longest) fail(ErrorKind::Memory, concat("the value's text is longer than ", longest, " bytes"));
  }
  return out;
}

std::string Printer::brief(Handle value) const {
  constexpr std::size_t longest = 60;
  std::string out;
  write(out, value, longest, nullptr);
  if (out.size() <= longest) return out;
  std::size_t end = 0;
  while (end < longest) end += first_character(std::string_view(out).substr(end)).bytes;
  return out.substr(0, end) + "...";
}

Value Printer::to_value(Handle value, Meter& meter, const Limits& limits) const {
  const Shape shape = shape_of(value);
  switch (shape.kind) {
    case Shape::Kind::Void: return {};
    case Shape::Kind::Integer: return {Value::Kind::Integer, shape.integer, 0, {}};
    case Shape::Kind::Boolean: return {Value::Kind::Boolean, shape.integer, 0, {}};
    case Shape::Kind::Double: return {Value::Kind::Double, 0, shape.real, {}};
    case Shape::Kind::String: return {Value::Kind::String, 0, 0, std::string(shape.text)};
    case Shape::Kind::Text: return {Value::Kind::String, 0, 0, shape.characters.utf8()};
    default: return {Value::Kind::Other, 0, 0, line({&value, 1}, meter, limits)};
  }
}

std::string value_text(const Value& value, bc::Notation notation) {
  const Spelling& words = spelling(notation);
  switch (value.kind) {
    case Value::Kind::Void: return std::string(words.nothing);
    case Value::Kind::Exit:
    case Value::Kind::Integer: return std::to_string(value.integer);
    case Value::Kind::Boolean: return std::string(value.integer != 0 ? words.yes : words.no);
    case Value::Kind::Double: return python_double(value.real);
    case Value::Kind::String:
    case Value::Kind::Other: break;
  }
  return value.text;
}

std::string result_line(const Value& value, bc::Notation notation) {
  if (value.kind == Value::Kind::Exit) return "";
  const std::string_view prefix = spelling(notation).result_prefix;
  return prefix.empty() && value.kind == Value::Kind::Void ? "" : concat(prefix, value_text(value, notation), '\n');
}

}  // namespace lockstep
