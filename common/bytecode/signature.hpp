// Which arguments a function takes from `call_object` and `apply`. The compiler and both engines share these rules.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep::bc {

struct Signature {
  struct Parameter {
    std::string name;
    bool is_optional = false;  ///< If no argument is given for it, it gets the unbound mark.
  };

  /// The function's parameters are the named ones, then the rest, then the keywords.
  std::size_t parameter_count() const { return named.size() + (takes_rest ? 1 : 0) + (takes_keywords ? 1 : 0); }

  std::vector<Parameter> named = {};
  std::uint32_t positional_only = 0;  ///< So many of the first cannot be given by name.
  std::uint32_t positional = 0;       ///< The others can be given only by name.
  bool takes_rest = false;            ///< As a tuple of any further positional arguments.
  bool takes_keywords = false;        ///< As a tuple of any other names and their values, in turn.
  std::optional<std::string> documentation = std::nullopt;
};

/// Where the arguments of one call go. They are numbered from 0, with the positional ones first.
struct ArgumentPlan {
  static constexpr std::size_t absent = SIZE_MAX;

  std::vector<std::size_t> named;           ///< The argument for each named parameter.
  std::vector<std::size_t> other_keywords;  ///< Indices into the keywords.
};

/// For `count` positional arguments, and then those keywords. If they do not fit, gives why, as Python words it after
/// the function's name. Otherwise gives nothing, and fills `plan`.
std::string plan_arguments(const Signature& signature, std::size_t count, std::span<const std::string> keywords,
                           ArgumentPlan& plan);

/// The same for any function. One without a signature takes just its parameters, in order, and needs no plan.
std::string plan_arguments(const Signature* signature, std::size_t parameters, std::size_t count,
                           std::span<const std::string> keywords, ArgumentPlan& plan);

}  // namespace lockstep::bc
