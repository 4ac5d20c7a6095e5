// The grammar of generated python programs, which is written as text:
//
//     statement statement                              a rule's sort and name. Any file may add to any rule
//       3. print($int) ;; ?=int += 1                   two leaves, each of weight 3
//       2: for $1 in $iterable:`add 1 int`             a form that is not a leaf, with a second line
//        |     $loop_body
//
// The deeper an `expression` or a `statement` lies within its own sort, the likelier it is to be a leaf. A plain `rule`
// has no depth. In a form:
//
//     $name           is any form of that rule
//     $1 to $9        is a new name, the same throughout the form
//     ?kind           is a variable of that kind, and ?=kind one that may be assigned here
//     `pick 1 kind`   makes $1 such a variable, and `own 1 kind` one that may be assigned
//     `share 1 kind`  makes $1 one from outside this function, and writes its `global` or `nonlocal`
//     `add 1 kind`    puts $1 in scope for the rest of the form. Any other word than a digit is itself the name
//     `keep 1 kind`   puts it in scope after the form, to the end of the block
//     `enter place`   begins a block, loop, handler, function or generator, which lasts for the rest of the form
//     `in place`      asks to be in one
//     ``              is nothing, and ends the name of a rule
//
// A form that asks for what is not there is passed over.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "generate/random.hpp"

namespace lockstep::generator {

class Grammar {
 public:
  enum class Sort : std::uint8_t { Expression, Statement, Plain };

  struct Form {
    std::size_t weight;
    bool is_leaf;
    std::string text;
  };
  struct Rule {
    Sort sort = Sort::Plain;
    std::vector<Form> forms;
  };

  explicit Grammar(std::span<const std::string_view> texts);

  const Rule& rule(std::string_view name) const;

 private:
  std::map<std::string, Rule, std::less<>> rules_;
};

/// A random text of that rule.
std::string expand(const Grammar& grammar, std::string_view rule, Random& random);

// The text of python's grammar, from the files of those names.
extern const std::string_view expression_rules, statement_rules, function_rules, class_rules, module_rules,
    program_rules, guess_rules;

}  // namespace lockstep::generator
