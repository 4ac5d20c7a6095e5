#include "fuzz/batch.hpp"

#include <map>

#include "difftest/company.hpp"
#include "system/signals.hpp"

namespace lockstep::fuzz {

using namespace difftest;

namespace {

/// The likeliest cause of a company's refusal.
std::size_t refused_member(const generator::Gathering& gathering, std::span<const Subject* const> members) {
  if (members.size() == 1) return 0;
  const std::size_t half = members.size() / 2;
  const bool compiles =
      static_cast<bool>(attempt([&] { return analyse_unoptimised(gathering.gather(members.first(half))); }));
  return compiles ? half + refused_member(gathering, members.subspan(half))
                  : refused_member(gathering, members.first(half));
}

}  // namespace

std::vector<std::optional<CrossCheck>> check_together(const generator::Gathering& gathering,
                                                      std::span<const generator::Sample> samples) {
  std::vector<std::optional<CrossCheck>> checks(samples.size());
  std::map<std::size_t, std::vector<std::size_t>> companies;
  for (std::size_t i = 0; i < samples.size(); ++i)
    companies[gathering.company_for(samples[i].subject.source)].push_back(i);
  for (const auto& [number, places] : companies) {
    std::vector<const Subject*> members;
    for (const std::size_t place : places) members.push_back(&samples[place].subject);
    Result<std::vector<CrossCheck>> found =
        attempt([&] { return check_company(gathering.gather(members), members.size(), &interrupt_requested()); });
    stop_if_interrupted();
    if (!found) {
      CrossCheck& check = checks[places[refused_member(gathering, members)]].emplace();
      check.oracle.was_refused = true;
      check.verdict = Verdict::Differ;
      check.difference = labelled("refused", to_string(found.error()));
      continue;
    }
    for (std::size_t i = 0; i < members.size(); ++i) {
      gathering.as_if_alone((*found)[i].oracle, i);
      checks[places[i]] = std::move((*found)[i]);
    }
  }
  return checks;
}

std::string difference_from_company(const Outcome& alone, const Outcome& in_company) {
  // Positions and hints depend on the company, so of an error only the kind and the first word must be the same.
  const auto ending = [](const Outcome& each) {
    if (!each.error) return concat(each.exit_status());
    return concat(to_string(each.error->kind), each.error->message.substr(0, each.error->message.find_first_of(" ;")));
  };
  if (alone.hit_limit() || in_company.hit_limit()) return "";
  // An imported module lacks a few things that the main one has.
  const bool lacks = in_company.error && in_company.error->kind == ErrorKind::Unsupported;
  if (lacks && alone.output.starts_with(in_company.output)) return "";
  if (alone.output == in_company.output && ending(alone) == ending(in_company)) return "";
  return labelled("alone", alone.describe()) + labelled("in company", in_company.describe());
}

}  // namespace lockstep::fuzz
