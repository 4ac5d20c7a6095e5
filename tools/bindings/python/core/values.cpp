#include "values.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::for_python {
namespace {

using Kind = Object::Kind;

py::object checked(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

/// `items` is a tuple, so nothing that the Exchange does can change it.
Object container_of(Kind kind, const py::object& items, py::handle exchange, std::uint32_t depth) {
  if (depth == Object::max_depth)
    throw py::value_error(concat("the value contains itself, or nests more than ", Object::max_depth, " levels deep"));
  const auto item = [&](std::size_t at) {
    return to_object(PyTuple_GET_ITEM(items.ptr(), static_cast<Py_ssize_t>(at)), exchange, depth + 1);
  };
  return Object::generate(kind, py::len(items), item);
}

/// A subclass such as OrderedDict may keep an order of its own.
py::object keys_and_values(py::handle mapping) {
  const py::dict plain =
      PyDict_CheckExact(mapping.ptr()) ? py::reinterpret_borrow<py::dict>(mapping) : py::dict(mapping.attr("items")());
  py::tuple flat(2 * plain.size());
  Py_ssize_t at = 0;
  for (const auto& [key, value] : plain) {
    PyTuple_SET_ITEM(flat.ptr(), at++, key.inc_ref().ptr());
    PyTuple_SET_ITEM(flat.ptr(), at++, value.inc_ref().ptr());
  }
  return flat;
}

class Converter {
 public:
  Converter(py::handle exchange, Deadline deadline) : exchange_(exchange), deadline_(deadline) {}

  py::object convert(const Object& object) {
    constexpr std::size_t values_between_checks = 64;
    if (++count_ % values_between_checks == 0 && deadline_ && std::chrono::steady_clock::now() >= *deadline_)
      fail(ErrorKind::Deadline, "the program used up its time while a value was copied for the host");
    switch (object.kind()) {
      case Kind::None: return py::none();
      case Kind::Boolean: return py::bool_(object.boolean());
      case Kind::Integer: return py::int_(object.integer());
      case Kind::Double: return py::float_(object.real());
      case Kind::String: return py::str(object.text());
      case Kind::List: return sequence_of<py::list>(object.items());
      case Kind::Tuple: return sequence_of<py::tuple>(object.items());
      case Kind::Set: return filled(checked(PySet_New(nullptr)), object.items());
      case Kind::FrozenSet:
        return filled(checked(PyFrozenSet_New(nullptr)), object.items());  // It may be, while it is new.
      case Kind::Dictionary: return dictionary_of(object.items());
      default: return exchange_.attr("from_script")(Reference{object});
    }
  }

 private:
  template <typename Sequence>
  py::object sequence_of(std::span<const Object> items) {
    Sequence made(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) made[i] = convert(items[i]);
    return made;
  }

  py::object filled(py::object set, std::span<const Object> items) {
    for (const Object& item : items) {
      if (PySet_Add(set.ptr(), key_from(item).ptr()) != 0) throw py::error_already_set();
    }
    return set;
  }

  py::object dictionary_of(std::span<const Object> items) {
    py::dict made;
    for (; !items.empty(); items = items.subspan(2)) made[key_from(items[0])] = convert(items[1]);
    return made;
  }

  /// A `.bc` file can put any value there.
  py::object key_from(const Object& object) {
    py::object key = convert(object);
    if (PyObject_Hash(key.ptr()) != -1) return key;
    PyErr_Clear();
    fail(ErrorKind::Type, unexpected_object("a key that Python can hash", object).message);
  }

  py::handle exchange_;
  Deadline deadline_;
  std::size_t count_ = 0;
};

}  // namespace

Object to_object(py::handle value, py::handle exchange, std::uint32_t depth) {
  PyObject* raw = value.ptr();
  if (value.is_none()) return {};
  if (PyBool_Check(raw)) return raw == Py_True;
  if (PyLong_Check(raw)) {
    int overflow = 0;
    const long long integer = PyLong_AsLongLongAndOverflow(raw, &overflow);
    if (overflow != 0) throw std::overflow_error("a script cannot be given an int beyond 63 bits");
    return integer;
  }
  if (PyFloat_Check(raw)) return PyFloat_AS_DOUBLE(raw);
  if (PyUnicode_Check(raw)) {
    Py_ssize_t size = 0;
    const char* text = PyUnicode_AsUTF8AndSize(raw, &size);
    if (text == nullptr) throw py::error_already_set();
    return std::string_view(text, static_cast<std::size_t>(size));
  }
  if (PyDict_Check(raw)) return container_of(Kind::Dictionary, keys_and_values(value), exchange, depth);
  if (PyList_Check(raw) || PyTuple_Check(raw) || PyAnySet_Check(raw)) {
    const Kind kind = PyList_Check(raw)        ? Kind::List
                      : PyTuple_Check(raw)     ? Kind::Tuple
                      : PyFrozenSet_Check(raw) ? Kind::FrozenSet
                                               : Kind::Set;
    return container_of(kind, checked(PySequence_Tuple(raw)), exchange, depth);
  }
  return exchange.attr("to_script")(value).cast<Reference>().object;
}

py::object from_object(const Object& object, py::handle exchange, Deadline deadline) {
  return Converter(exchange, deadline).convert(object);
}

py::str lenient_text(std::string_view text) { return {as_utf8(text)}; }

}  // namespace lockstep::for_python
