// Prices orders with rules that are not trusted. Usage: pricing rules.py shop.json
#include <fstream>
#include <iomanip>
#include <iostream>
#include <lockstep/compiler.hpp>
#include <lockstep/vm.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

using lockstep::Error;
using lockstep::Object;
using lockstep::Result;
using nlohmann::json;

namespace {

Object from_json(const json& value) {
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (value.is_number()) return value.get<double>();
  if (value.is_string()) return value.get<std::string>();
  if (value.is_array())
    return Object::generate(Object::Kind::List, value.size(), [&](std::size_t i) { return from_json(value[i]); });
  if (value.is_null()) return nullptr;
  std::vector<std::pair<Object, Object>> entries;
  for (const auto& entry : value.items()) entries.emplace_back(entry.key(), from_json(entry.value()));
  return Object::dictionary(entries);
}

/// The rules may return anything, so each part is checked.
std::string describe(const Result<Object>& bill) {
  if (!bill) {
    const Error& error = bill.error();
    if (error.exception && error.exception->class_name == "ValueError") return "refused: " + error.exception->message;
    return "error[" + std::string(to_string(error.kind)) + ']';
  }
  auto parts = bill->as<std::map<std::string, Object>>();
  if (!parts) return parts.error().message;
  const auto total = (*parts)["total"].as<double>();
  const auto notes = (*parts)["notes"].as<std::vector<std::string>>();
  if (!total || !notes) return (total ? notes.error() : total.error()).message;
  std::ostringstream out;
  out << std::fixed << std::setprecision(2) << *total;
  for (const std::string& note : *notes) out << ' ' << note;
  return out.str();
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) return std::cerr << "usage: pricing RULES SHOP\n", 2;
  std::ostringstream rules;
  if (!(rules << std::ifstream(arguments[1]).rdbuf())) return std::cerr << "cannot read the rules\n", 2;
  const json shop = json::parse(std::ifstream(arguments[2]));

  const auto bytecode =
      lockstep::compile(rules.str(), {.language = lockstep::Language::Python, .file_name = arguments[1]});
  const auto program = bytecode ? lockstep::Program::load(*bytecode) : bytecode.error();
  if (!program) return std::cerr << to_string(program.error(), rules.str()) << '\n', 1;

  lockstep::Vm vm(*program, {.fuel = lockstep::Limits::unlimited, .deadline = std::chrono::milliseconds(250)});
  vm.define("list_price", [&prices = shop.at("prices")](const std::string& item) -> Result<double> {
    if (!prices.contains(item)) return Error::raise("KeyError", item);
    return prices[item].get<double>();
  });
  if (const auto started = vm.evaluate(); !started)
    return std::cerr << to_string(started.error(), rules.str()) << '\n', 1;

  for (const json& order : shop.at("orders"))
    std::cout << order.at("id").get<std::string>() << ": " << describe(vm.invoke("price", {from_json(order)})) << '\n';
}
