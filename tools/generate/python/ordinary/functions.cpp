// Functions, closures and generators. A function can call only those before it, unless it counts down.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view function_rules = R"grammar(
rule sharing
  6.
  4. `share 1 int`
  1. `share 1 list` ;; `share 1 str`
rule body
  3. $sharing
   | $statement
   | return $int
  2. $sharing
   | $variable
   | $statement
   | $statement
   | return $int
  1. return $int

rule inner_definition
  3. $unary ;; $closures
  1. $flexible ;; $class ;; $generator_function
rule function
  4. $unary
  2. $flexible ;; $binary ;; $maker ;; $decorator

rule unary
  8. $decoration
   | def $1($2):`enter function``add 2 int`
   |     $body`keep 1 unary`
  2. def $1($2: int, $3: 'list[int]' = []) -> int:`enter function``add 2 int``add 3 list`
   |     $3.append($small)
   |     $body`keep 1 unary`
  2. def $1($2, depth=3):`enter function``add 2 int`
   |     if depth == 0: return $int
   |     $statement
   |     return $1($int % 99, depth - 1) + $small`keep 1 unary`
rule decoration
  1.
  3. @?decorator
  1. @?decorator
   | @?decorator

rule binary
  1. def $1(a, b): return $binary_result`keep 1 binary`
rule binary_result
  3. a + b ;; a $operator b ;; a $comparison b
  1. a and b ;; (a, b)[a == b] ;; [a] + [b] ;; f'{a}{b}'[:20] ;; -a if a else b

rule flexible
  1. def $1($parameters):`enter function``add a any``add k any`
   |     return $received`keep 1 flexible`
  1. $1 = lambda a, b=$small, *rest, k=$small, **more: (a, b, rest, k, more)`keep 1 flexible`
  2. def $1(a, b=$small, /, *rest, k=$plain, **more): return a, b, rest, k, more`keep 1 flexible`
rule parameters
  1. a, b=$small, k=$plain ;; a, /, b=1, *, k=$small ;; a, b, *rest, k=0 ;; a=1, b=2, *, k ;; a, *b, k=3, **more
rule received
  1. a, b, k ;; [k, b, a, $int]
rule arguments
  4. $any ;; $int, $any ;; $int, k=$any ;; $int, b=$int
  2. k=$int, a=$int ;; *$list[:3] ;; $int, $int, $int, $int ;; $small, **{'k': $int, 'b': $int}
  1. $int, a=$int ;; $int, é=$int, z=$int ;; *$tuple, *$tuple, k=$small ;; **$dict ;; b=1

rule maker
  1. def $1($2):`enter function``add 2 int`
   |     $variable
   |     def $3($4):`enter function``add 4 int`
   |         nonlocal $2
   |         $2 += $small
   |         $statement
   |         return $2 + $int
   |     return $3
   | $5, $6 = $1($small), $1($small)`keep 5 unary``keep 6 unary`
rule decorator
  2. def $1(function):
   |     def wrapper(*args, **named):
   |         wrapper.calls += 1
   |         print(function.__name__, wrapper.calls, args)
   |         return function(*args, **named)
   |     wrapper.calls = 0
   |     return wrapper`keep 1 decorator`
  1. def $1(function):
   |     known = {}
   |     return lambda n: known[n] if n in known else known.setdefault(n, function(n))`keep 1 decorator`

# A closure sees a variable, and not the value that it had.
rule closures
  1. $1 = [lambda: $2 + $plain_int for $2 in $iterable]
   | print([each() for each in $1])
  1. $1 = []
   | for $2 in $iterable:
   |     $1.append(lambda n=$2: (n, $2))
   | print([each() for each in $1])
  1. $1 = $int
   | $2 = lambda n: n + $1
   | $1 = $small`keep 1 int``keep 2 unary`

# CPython closes a generator that is dropped, and Lockstep does not. So `keep` holds each until the program's end.
rule keeper
  1. kept = []
   | def keep(each):
   |     kept.append(each)
   |     return each`keep keep keeper`
rule closing
  1. for each in kept[:20]:
   |     try: each.close()
   |     except Exception as e: print(type(e).__name__)
rule generator_function
  1. `pick 9 keeper`def $1($2):`enter generator``add 2 int`
   |     $sharing
   |     $statement
   |     $yielding
   |     $generator_end`keep 1 generator_function`
rule generator_end
  1. $yield ;; return $int ;; $statement
rule yielding
  2. $yield
  3. for $1 in range(3):`add 1 int``enter loop`
   |     $yield
   |     $statement
  3. try:
   |     $yield
   |     $block
   | finally:
   |     $cleanup
  3. for $1 in range(3):`add 1 int``enter loop`
   |     try: $yield
   |     except $thrown:
   |         $handler_body
  6. with ?manager($plain_int):
   |     $yield
   |     $block
rule thrown
  2. $caught
  1. GeneratorExit
rule yield
  6. yield $int
  3. print('got', (yield $int)) ;; yield from $iterable
  1. print([$int, (yield $small), $int, (yield $int)]) ;; ?=int += (yield $int) or 1 ;; yield
  1. ?list[(yield 0) or 0] = yield $int ;; print(max((yield 1) or 0, $int) if (yield 2) else $int)
  8. print('from', (yield from keep(?generator_function($plain_int))))
  3. yield from ?generator

rule generator
  1. $1 = keep(?generator_function($small))`keep 1 generator``keep 1 iterator`
rule driving
  4. print(next(?generator)) ;; print(next(?generator, 'end'))
  3. `pick 1 generator`print(next($1), $1.send($plain)) ;; `pick 1 generator`print(next($1), $1.throw($exception(1)))
  2. `pick 1 generator`print(next($1), $1.close()) ;; print(list(?generator))
  1. print(?generator.send($plain)) ;; print(?generator.throw($exception)) ;; ?generator.close()
  2. for $1 in ?generator:
   |     print($1)
   |     if $bool: break
  2. `pick 1 generator`try:
   |     for $2 in range(9): print(next($1))
   | except StopIteration as stop: print(stop.value)

statement statement
  70. `in generator`$yield
  60. $driving
  20. print(?unary($int)) ;; print(?flexible($arguments))
)grammar";

}  // namespace lockstep::generator
