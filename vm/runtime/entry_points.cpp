#include "runtime/entry_points.hpp"

#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep::vm {

const EntryPoints::Table::value_type& EntryPoints::search(const bc::Module& module, std::string_view name) {
  if (table_.empty()) {
    Table all;  // If memory runs out part-way, the table is still empty.
    for (std::uint32_t i = 0; i < module.globals.size(); ++i) {
      const std::string& global = module.globals[i].name;
      if (!module.deals_in_text() || !global.starts_with('$')) all.emplace(global, EntryPoint{true, i});
    }
    for (std::uint32_t i = 0; i < module.functions.size(); ++i) {
      if (module.functions[i].exported) all.emplace(module.functions[i].name, EntryPoint{false, i});
    }
    table_ = std::move(all);
  }
  if (const auto found = table_.find(name); found != table_.end()) return *found;
  std::vector<std::string_view> names;
  for (const auto& each : table_) names.push_back(each.first);
  fail(ErrorKind::UnboundVariable, concat("the program defines no ", quote(name), did_you_mean(name, names)));
}

}  // namespace lockstep::vm
