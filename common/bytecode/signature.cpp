#include "bytecode/signature.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace lockstep::bc {
namespace {

using Parameters = std::span<const Signature::Parameter>;

std::string too_many_arguments(const Signature& signature, std::size_t count, const ArgumentPlan& plan) {
  const Parameters positional = Parameters(signature.named).first(signature.positional);
  const auto optional =
      static_cast<std::size_t>(std::ranges::count(positional, true, &Signature::Parameter::is_optional));
  const auto by_name = static_cast<std::size_t>(std::ranges::count_if(
      std::span(plan.named).subspan(positional.size()), [](std::size_t each) { return each != ArgumentPlan::absent; }));
  const std::string wanted =
      optional > 0 ? concat("from ", positional.size() - optional, " to ", positional.size(), " positional arguments")
                   : counted(positional.size(), "positional argument");
  const std::string given = by_name > 0 ? concat(counted(count, "positional argument"), " (and ",
                                                 counted(by_name, "keyword-only argument"), ')')
                                        : std::to_string(count);
  return concat("takes ", wanted, " but ", given, count == 1 && by_name == 0 ? " was given" : " were given");
}

/// Among the parameters from `begin` up to `end`.
std::string missing_arguments(const Signature& signature, const ArgumentPlan& plan, std::size_t begin, std::size_t end,
                              std::string_view sort) {
  std::vector<std::string> names;
  for (std::size_t i = begin; i < end; ++i) {
    if (plan.named[i] == ArgumentPlan::absent && !signature.named[i].is_optional)
      names.push_back(concat('\'', signature.named[i].name, '\''));
  }
  if (names.empty()) return "";
  const std::vector<std::string_view> words(names.begin(), names.end());
  return concat("missing ", counted(names.size(), concat("required ", sort, " argument")), ": ",
                joined(words, ", ", names.size() > 2 ? ", and " : " and "));
}

std::string unexpected_keyword(const Signature& signature, std::span<const std::string> keywords,
                               std::string_view keyword) {
  std::vector<std::string_view> misplaced;
  for (const Signature::Parameter& each : Parameters(signature.named).first(signature.positional_only)) {
    if (std::ranges::find(keywords, each.name) != keywords.end()) misplaced.push_back(each.name);
  }
  if (misplaced.empty()) return concat("got an unexpected keyword argument '", keyword, '\'');
  return concat("got some positional-only arguments passed as keyword arguments: '", joined(misplaced, ", "), '\'');
}

}  // namespace

std::string plan_arguments(const Signature& signature, std::size_t count, std::span<const std::string> keywords,
                           ArgumentPlan& plan) {
  plan.named.assign(signature.named.size(), ArgumentPlan::absent);
  plan.other_keywords.clear();
  for (std::size_t i = 0; i < std::min<std::size_t>(count, signature.positional); ++i) plan.named[i] = i;
  const Parameters all = signature.named;
  const Parameters by_name = all.subspan(signature.positional_only);
  for (std::size_t i = 0; i < keywords.size(); ++i) {
    const auto found = std::ranges::find(by_name, keywords[i], &Signature::Parameter::name);
    if (found == by_name.end()) {
      if (!signature.takes_keywords) return unexpected_keyword(signature, keywords, keywords[i]);
      plan.other_keywords.push_back(i);
      continue;
    }
    std::size_t& argument = plan.named[signature.positional_only + static_cast<std::size_t>(found - by_name.begin())];
    if (argument != ArgumentPlan::absent) return concat("got multiple values for argument '", keywords[i], '\'');
    argument = count + i;
  }
  if (count > signature.positional && !signature.takes_rest) return too_many_arguments(signature, count, plan);
  const std::string missing = missing_arguments(signature, plan, 0, signature.positional, "positional");
  return missing.empty() ? missing_arguments(signature, plan, signature.positional, all.size(), "keyword-only")
                         : missing;
}

std::string plan_arguments(const Signature* signature, std::size_t parameters, std::size_t count,
                           std::span<const std::string> keywords, ArgumentPlan& plan) {
  if (signature != nullptr) return plan_arguments(*signature, count, keywords, plan);
  if (!keywords.empty()) return "takes no keyword arguments";
  return count == parameters ? "" : concat("takes ", counted(parameters, "argument"), " (", count, " given)");
}

}  // namespace lockstep::bc
