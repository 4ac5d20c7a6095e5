// Whole programs. Each has a theme, which is what it defines first. The statements that use those definitions have high
// weights, and are passed over where there are none.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view program_rules = R"grammar(
rule program
  3. $variables
   | $variable
   | $steps
   | $ending
  3. $variables
   | $function
   | $function
   | $steps
   | $ending
  4. $variables
   | $classes
   | $instance
   | $instance
   | $steps
   | $ending
  3. $variables
   | $unwinding
   | $unary
   | $steps
   | $ending
  3. $variables
   | $keeper
   | $generators
   | $generator
   | $steps
   | $closing
   | $ending
  1. $variables
   | $imports
   | $steps
   | $ending

rule variables
  1. $1, $2 = $small, [$small, 4, 1]`keep 1 int``keep 2 list`
   | $variable
rule classes
  1. $class
  3. $class
   | $subclass
  1. $descriptor
   | $class
   | $subclass
rule unwinding
  2. $manager ;; $error
  1. $manager
   | $error
   | $error
  2. $describe
   | $manager
rule describe
  1. def describe(e):
   |     return e and (type(e).__name__, e.__suppress_context__, describe(e.__context__))`keep describe describe`
rule generators
  2. $generator_function
  2. $generator_function
   | $generator_function
  2. $unwinding
   | $generator_function

# The program goes on after a step that raises.
rule step
  1. try:
   |     $block
   | except Exception as e: print($report)
rule report
  1. type(e).__name__
  9. ?describe(e)
rule steps
  1. $step
   | $step
   | $step
rule ending
  1. print(?int, ?list, $plain, $plain)
   | $last_words
rule last_words
  80.
  10. $statement
  2. $raise ;; print($risky)
  1. raise SystemExit($small) ;; print($int + 4611686018427387903)
)grammar";

}  // namespace lockstep::generator
