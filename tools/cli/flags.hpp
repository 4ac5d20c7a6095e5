// Describes a command's flags, and where each one's value goes. command_line.cpp does the parsing.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "system/settings.hpp"

namespace lockstep::cli {

struct Flag {
  enum class Takes : std::uint8_t {
    Nothing,
    OneValue,    ///< Giving the flag twice is an error.
    LastValue,   ///< A later one overrides an earlier one.
    LastName,    ///< The same, with a note, as the user may have meant both to be used.
    EveryValue,  ///< One each time that the flag is given.
    Words,       ///< All that belongs to no flag.
  };

  /// Receives each value. Fails with `usage` on a bad one.
  using Store = std::function<void(const std::string& value)>;

  Takes takes;
  std::string name;
  std::string value_name;
  std::string help;
  Store store;
};

class Flags {
 public:
  void toggle(const std::string& name, const std::string& help, bool& field);
  void value(const std::string& name, const std::string& value_name, const std::string& help, Flag::Store store);
  void text(const std::string& name, const std::string& value_name, const std::string& help,
            std::optional<std::string>& field);
  void repeated(const std::string& name, const std::string& value_name, const std::string& help,
                std::vector<std::string>& field);
  void words(const std::string& name, const std::string& help, std::vector<std::string>& field);

  template <typename Field>
  void amount(const std::string& name, const std::string& value_name, const std::string& help, Field& field) {
    value(name, value_name, help, [&field, name](const std::string& given) { field = parse_amount(given, name); });
  }

  template <typename Field>
  void seconds(const std::string& name, const std::string& help, Field& field) {
    value(name, "SECONDS", help, [&field, name](const std::string& given) { field = parse_seconds(given, name); });
  }

  void one_of(const std::string& name, const std::vector<std::string_view>& names, const std::string& help,
              const std::function<void(std::size_t index)>& store);

  /// `names` are in the order of the enumerators.
  template <typename Enum>
  void choice(const std::string& name, const std::vector<std::string_view>& names, const std::string& help,
              Enum& field) {
    one_of(name, names, help, [&field](std::size_t index) { field = static_cast<Enum>(index); });
  }

  std::vector<Flag> all;
};

}  // namespace lockstep::cli
