// The extension module `lockstep._core`. Only the package uses it, and `_core.pyi` gives its types.
#include <pybind11/stl.h>

#include "driver/languages.hpp"
#include "lockstep/compiler.hpp"
#include "lockstep/native.hpp"
#include "machine.hpp"
#include "support/failure.hpp"

namespace lockstep::for_python {
namespace {

Error error_of_kind(std::string_view kind, std::string message) {
  for (int number = 0; number <= static_cast<int>(ErrorKind::Paused); ++number) {
    if (to_string(static_cast<ErrorKind>(number)) == kind) return {static_cast<ErrorKind>(number), std::move(message)};
  }
  return {ErrorKind::Host, std::move(message)};
}

void add_errors(py::module_& module) {
  const auto calls = [](const Error& error) {
    py::list all;
    for (const StackFrame& each : error.stack) {
      all.append(py::make_tuple(lenient_text(each.function), lenient_text(each.file.empty() ? error.file : each.file),
                                each.called_at.line, each.called_at.column, each.count));
    }
    return all;
  };
  const auto exception = [](const Error& error) -> py::object {
    if (!error.exception) return py::none();
    py::list classes;
    classes.append(lenient_text(error.exception->class_name));
    for (const std::string& base : error.exception->bases) classes.append(lenient_text(base));
    return py::make_tuple(classes, lenient_text(error.exception->message));
  };
  py::class_<Error>(module, "Failure")
      .def(py::init(&error_of_kind))
      .def_static("raising", &Error::raise)
      .def_property_readonly("kind", [](const Error& error) { return to_string(error.kind); })
      .def_property_readonly("message", [](const Error& error) { return lenient_text(error.message); })
      .def_property_readonly("file", [](const Error& error) { return lenient_text(error.file); })
      .def_property_readonly("line", [](const Error& error) { return error.position.line; })
      .def_property_readonly("column", [](const Error& error) { return error.position.column; })
      .def_property_readonly("calls", calls)
      .def_property_readonly("exception", exception)
      .def("report",
           [](const Error& error, std::string_view source) { return lenient_text(to_string(error, source)); });
}

/// Gives the work's value or its Error, with the GIL released meanwhile.
template <typename Work>
auto without_gil(const Work& work) {
  const py::gil_scoped_release no_gil;
  auto result = attempt(work);
  using Outcome = std::variant<std::invoke_result_t<Work>, Error>;
  return result ? Outcome(*std::move(result)) : Outcome(result.error());
}

void add_programs(py::module_& module) {
  const auto make_options = [](std::string_view language, std::string file_name,
                               std::map<std::string, std::string> modules, std::vector<std::string> names,
                               const std::map<std::string, std::size_t>& functions) {
    const Result<Language> found = attempt([&] { return require_language(language); });
    if (!found) throw py::value_error(found.error().message);
    CompileOptions options{.language = *found,
                           .file_name = std::move(file_name),
                           .modules = std::move(modules),
                           .host_names = std::move(names)};
    for (const auto& [name, count] : functions)
      options.host_functions.push_back({name, std::vector(count, HostType::Any), HostType::Any});
    return options;
  };
  py::class_<CompileOptions>(module, "Options").def(py::init(make_options));
  module.def("compile", [](const std::string& source, const CompileOptions& options) -> py::object {
    const auto outcome = without_gil([&] { return value_or_throw(compile(source, options)); });
    const auto* bytecode = std::get_if<Bytecode>(&outcome);
    if (bytecode == nullptr) return py::cast(std::get<Error>(outcome));
    return py::bytes(reinterpret_cast<const char*>(bytecode->data()), bytecode->size());
  });
  module.def("find_errors", &find_errors, py::call_guard<py::gil_scoped_release>());
  module.def("load", [](const std::string& bytes) {
    return without_gil([&] {
      return value_or_throw(Program::load({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}));
    });
  });

  const auto definitions = [](const Program& program) {
    py::list all;
    for (const Program::Definition& each : program.definitions()) {
      py::list parameters;
      for (const std::string& name : each.parameters) parameters.append(lenient_text(name));
      all.append(py::make_tuple(lenient_text(each.name), each.is_function, py::tuple(parameters), each.takes_more,
                                lenient_text(each.documentation)));
    }
    return all;
  };
  py::class_<Program>(module, "Program").def("definitions", definitions).def("needs", &Program::needs);
}

void add_machines(py::module_& module) {
  py::class_<Reference>(module, "Reference")
      .def_property_readonly("is_handle",
                             [](const Reference& each) { return each.object.kind() == Object::Kind::Handle; })
      .def_property_readonly("name", [](const Reference& each) { return lenient_text(each.object.referent().name); })
      .def_property_readonly("owner", [](const Reference& each) { return each.object.referent().owner; })
      .def_property_readonly("identity", [](const Reference& each) { return each.object.referent().identity; });

  using Count = std::uint64_t;
  const auto set_limits = [](Machine& machine, Count fuel, Count heap, Count depth, std::int64_t nanoseconds,
                             Count output, Count pause_after, Count value_size, Count call_backs) {
    machine.set_limits(
        {fuel, heap, depth, std::chrono::nanoseconds(nanoseconds), output, pause_after, value_size, call_backs});
  };
  const auto usage = [](Machine& machine) {
    const Vm::Usage used = machine.vm().usage();
    return std::tuple(used.fuel, used.peak_heap, used.output, used.held);
  };
  py::class_<Machine>(module, "Machine")
      .def(py::init<const Program&>())
      .def("evaluate", &Machine::evaluate)
      .def("invoke", &Machine::invoke)
      .def("resume", &Machine::resume)
      .def("get", &Machine::get)
      .def("set", &Machine::set)
      .def("lend", &Machine::lend)
      .def("take_ended_loans", &Machine::take_ended_loans)
      .def("hand_over", &Machine::hand_over)
      .def("clear_captured", &Machine::clear_captured)
      .def("set_limits", set_limits)
      .def("usage", usage)
      .def("captured",
           [](Machine& machine, bool errors) {
             return lenient_text(machine.captured(errors ? OutputStream::Errors : OutputStream::Output));
           })
      .def("define", [](Machine& machine, py::handle exchange, const std::string& name,
                        py::handle value) { machine.vm().define(name, to_object(value, exchange)); })
      .def("set_input", [](Machine& machine, std::string text) { machine.vm().set_input(std::move(text)); })
      .def("set_seed", [](Machine& machine, std::uint64_t seed) { machine.vm().set_seed(seed); })
      .def("allow_sleep", [](Machine& machine) { machine.vm().allow_sleep(); })
      .def("use_native", [](Machine& machine) { return use_native(machine.vm()); })
      .def("cancel", [](Machine& machine) { machine.vm().cancel(); })
      .def("interrupt", [](Machine& machine) { machine.vm().interrupt(); })
      .def("clear_interrupt", [](Machine& machine) { machine.vm().clear_interrupt(); })
      .def("trim", [](Machine& machine) { machine.vm().trim(); });
}

}  // namespace
}  // namespace lockstep::for_python

PYBIND11_MODULE(_core, module) {
  module.attr("version") = LOCKSTEP_VERSION;
  lockstep::for_python::add_errors(module);
  lockstep::for_python::add_programs(module);
  lockstep::for_python::add_machines(module);
}
