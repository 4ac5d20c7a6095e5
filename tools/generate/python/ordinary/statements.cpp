// Statements that define nothing. Every loop is bounded.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view statement_rules = R"grammar(
rule block
  3. `enter block`$statement
  3. `enter block`$statement
   | $statement
rule loop_body
  1. `enter loop`$block
rule handler_body
  1. `enter handler`$block

# These cannot fail, so what follows may count on the variable.
rule variable
  3. $1 = $small`keep 1 int` ;; $1 = [$small, $small, 6]`keep 1 list`
  2. $1 = $text`keep 1 str` ;; $1 = {$key: 1, $key: 2, 'z': 3}`keep 1 dict`
  1. $1 = {$small, 4}`keep 1 set` ;; $1: float = 1.5`keep 1 float` ;; $1 = 1, $small`keep 1 tuple`
  1. $1 = $2 = [$small, 2]`keep 1 list``keep 2 list` ;; $1 = [?list, [1]] * 2`keep 1 rows`

statement statement
  30. print($any) ;; $assignment ;; $mutation
  10. print($any, $any) ;; $declaration
  1. print($any, $any, sep=$text) ;; print(*$iterable, end='.\n') ;; print(sorted($set)) ;; $risky
  1. assert $bool or $bool, $str ;; del ?=int
  12. `in loop`if $bool: $loop_exit
  8. `in function`if $bool: return $int
  20. `in handler`if $bool: raise
  4. if $bool: $raise
  14: $choice ;; $loop ;; $try ;; $attempt
  8: $changed_while_iterated ;; $match ;; $inner_definition
  3: $hot_loop ;; $big_table ;; $across_collections
  12: `pick 1 object`$across_collections
  80: $with
  8: for $1 in range(3):`add 1 int``enter loop`
   |     $leaving
   |     print($1)

rule declaration
  4. $1 = $int`keep 1 int` ;; $1 = $list`keep 1 list`
  2. $1 = $str`keep 1 str` ;; $1 = $dict`keep 1 dict` ;; $1 = $any`keep 1 any` ;; $1 = $iterator`keep 1 iterator`
  1. $1 = $float`keep 1 float` ;; $1 = set($set)`keep 1 set` ;; $1 = $tuple`keep 1 tuple`
  1. $1, $2 = $int, $str`keep 1 int``keep 2 str` ;; $1, *$2 = $list`keep 1 int``keep 2 list`
  1. *$1, ($2, $3) = 0, *$iterable, divmod($int, 4)`keep 1 list``keep 3 int` ;; [$1, $2] = $tuple`keep 2 int`
  1. print(($1 := $int) + 1, $1)`keep 1 int` ;; if $bool: $1 = $int`keep 1 int`
  1. print([$1 := $2 + 1 for $2 in range($small)])`keep 1 int`
  4. $1 = ?class($int)`keep 1 object`

rule assignment
  6. ?=int = $int % 10007 ;; ?=int += $int % 1009
  2. ?=int -= $small ;; ?=int //= $int ;; ?=int ^= $int ;; ?=int, ?=int = $int % 99, $plain_int ;; ?=any = $any
  3. ?=str += $text ;; ?=str = $str[:12] ;; ?=list = $list ;; ?=list += $list[:2] ;; ?=float += $float / 4
  1. ?=tuple += ($int,) ;; ?=dict |= $dict ;; ?=set $set_operator= $set ;; ?=list *= $small % 2 ;; ?=dict = $dict
  5. ?object.x = $int % 1009 ;; ?object.x += $small
  1. ?object.y = $str[:5] ;; del ?object.y
rule mutation
  6. ?list.append($int) ;; ?list[$index] = $int ;; ?dict[$key] = $int
  2. ?list[$index] += $small ;; ?list.insert($int % 7 - 3, $int) ;; ?list.extend($list[:3]) ;; ?list.reverse()
  2. ?list[$slice] = $list[:3] ;; del ?list[$slice] ;; del ?list[$index] ;; ?list.remove($int) ;; ?dict.update($dict)
  2. del ?dict[$key] ;; ?dict[$key] += 1 ;; print(?dict.popitem()) ;; ?set.add(int($int)) ;; ?set.discard($small)
  2. `pick 1 list`$1[0], $1[-1] = $1[-1], $1[0] ;; `pick 1 list`print(sorted($1), $1.sort(reverse=$small), $1)
  1. ?list.clear() ;; ?dict.clear() ;; ?set.remove($small) ;; ?set.update(range($small)) ;; print(?list.pop($index))
  4. ?rows[$index].append($small) ;; ?rows[$index][0] = $int ;; ?rows[$index] += [$small]
rule loop_exit
  1. break ;; continue

rule choice
  3. if $bool:
   |     $block
  3. if $bool:
   |     $block
   | else:
   |     $block
  1. if $bool:
   |     $block
   | elif ($1 := $int) > $small:`add 1 int`
   |     $block

rule loop
  6. for $1 in $iterable:`add 1 int`
   |     $loop_body
   | $loop_else
  2. for $1, $2 in $pairs:`add 1 int``add 2 int`
   |     $loop_body
  1. for $1 in $str[:4]:`add 1 str`
   |     $loop_body
  1. for $1, $2 in list($dict.items())[:4]:`add 1 any``add 2 int`
   |     $loop_body
  2. $1 = 0
   | while $1 < 3 and $bool:
   |     $1 += 1
   |     $loop_body
   | $loop_else
  1. $1 = [1, 2, 3]
   | while True:
   |     if not $1: break
   |     $2 = $1.pop()`add 2 int`
   |     $loop_body
rule loop_else
  3.
  1. else:
   |     $block

rule changed_while_iterated
  4. `pick 1 list`for $2, $3 in zip(range(8), $1):`add 3 int`
   |     $mutation
   |     print($3, len($1))
  4. `pick 1 list`for $2 in $1:
   |     if len($1) < 7 and $2 != 2: $1.append(len($1))
   |     elif $2 != 6: del $1[$index]; $1.pop()
   |     print($2, $1)
   |     if len($1) < 3 or $2 in (4, 5, 6): break
  2. `pick 1 list`for $2 in reversed($1):
   |     print($2, $1.pop(0))
  2. `pick 1 dict`for $2 in $1$view:
   |     print($2)
   |     if $bool: $1[$key] = $small
  2. `pick 1 dict`for $2 in $1:
   |     $1[$2] += 1
   |     if $1[$2] > 2: del $1[$2]
  2. `pick 1 dict`$2 = $1$view
   | $mutation
   | print($2, len($2), list(reversed($2)))
  1. `pick 1 set`for $2 in $1: $1.add(len($1) + 100)
  2. `pick 1 list`$2 = iter($1)
   | print(next($2, None))
   | $mutation
   | print(list($2), $1.append(0), list($2))
rule view
  1. .keys() ;; .values() ;; .items()

# Large enough to grow, and to be rebuilt with holes in it.
rule big_table
  2. $1 = {$spread_key: n for n in range($many)}
   | for n in range($small, $many, $stride): $1.pop($spread_key, None)
   | for n in range($many): $1[$spread_key] = -n
   | print(len($1), list($1)[::5], sum($1.values()), [$1.get($spread_key) for n in range(0, 30, 7)], $1.popitem())
  1. $1 = {}
   | for n in range($many):
   |     $1[$spread_key] = n
   |     if n % 3 == $small % 3: del $1[next($direction($1))]
   | print(list($1.items()))
  1. $1 = {n * $stride for n in range($many)}
   | for n in range($small, $many, $stride): $1.discard(n)
   | print(sorted($1 $set_operator set(range(-3, $many, $stride))))
  1. $1 = [(n * 37 % $many, n) for n in range($many)]
   | $1.sort(key=lambda pair: pair[0] // $stride, reverse=$small)
   | print($1[::4])
rule direction
  1. iter ;; reversed
rule spread_key
  3. n ;; n * 64
  1. str(n) ;; (n, 'é') ;; n / 2 ;; -n
rule many
  1. 9 ;; 17 ;; 40 ;; 70
rule stride
  1. 1 ;; 2 ;; 3 ;; 8

# An old object is given a young one, which only it holds through the next collection.
rule across_collections
  1. for n in range(3):
   |     for _ in range(9): litter = '-' * 125_000
   |     $young_in_old
rule young_in_old
  2. `pick 1 list`print($1); $1[$index] = [n] ;; `pick 1 dict`print($1); $1[$key] = str(n) * 2
  9. `pick 1 object`print(getattr($1, 'y', 0), getattr($1, 'z', 0)); $1.y, $1.z = [n], (n, $plain)
  3. $statement

# A site sees one type many times, and then others.
rule hot_loop
  3. for $1, $2 in [($small, 3)] * 20 + [($small_any, $small_any), ($any, $small_any)]:
   |     $3 = $1 $operator $2 if $1 != $2 else $1
   | print($3)
  2. $1 = 0
   | for $2 in range(30):`add 2 int`
   |     $1 = $1 + $2 $operator $plain_int if $2 != 25 else $small_any
   | print($1)
  2. for $1 in [$list] * 20 + [$tuple, $str, $any]:
   |     $2 = len($1), $1[$index]
   | print($2)
  9. `pick 1 binary`for $2 in range(12): $1($2, 2)
   | print($1($small_any, $small_any), $1($any, 2))
  9. for $1 in [$object] * 12 + [$object, $object, $any]:
   |     $2 = $1.x, $1.get(1)
   | print($2)

rule exception
  2. ValueError ;; KeyError ;; ZeroDivisionError ;; IndexError
  1. TypeError ;; StopIteration ;; RuntimeError ;; AttributeError
  12. ?error
rule raise
  4. raise $exception($plain)
  1. raise $exception ;; raise $exception(1, 'é') from $exception($plain) ;; raise $exception() from None ;; raise $any
rule caught
  4. $exception ;; Exception
  1. LookupError ;; ArithmeticError ;; ($exception, $exception) ;; BaseException
rule failing_block
  2. $block
  2. `enter block`$statement
   | $raise
  1. `enter block`$statement
   | print($risky)
  4. `in loop`$block
   | $loop_exit
  3. `in function`$block
   | return $int
  3. `in loop`if $bool: $loop_exit
   | $failing_block
rule handler
  3. except $caught:
   |     $handler_body
  3. except $caught as $1:
   |     print($about_it($1))
   |     $handler_body
  2. except (LookupError, ArithmeticError) as $1:
   |     print(repr($1), $1)
  1. except $caught as $1:
   |     raise $exception($plain) from $1
  8. except ?error as $1:
   |     print(repr($1), $1.args)
rule about_it
  1. ?describe
  1. (lambda e: (type(e).__name__, type(e.__cause__).__name__))
rule cleanup
  4. print('finally', $plain) ;; $block
  1. `in loop`$loop_exit ;; `in function`return $int
rule try
  3. try:
   |     $failing_block
   | $handler
  1. try:
   |     $failing_block
   | $handler
   | except:
   |     $handler_body
   | else:
   |     $block
  3. try:
   |     $failing_block
   | finally:
   |     $cleanup
  2. try:
   |     $failing_block
   | $handler
   | finally:
   |     $cleanup
rule with
  3. with ?manager($plain_int) as $1:`add 1 int`
   |     $failing_block
  1. with ?manager($small), ?manager($int) as $1:`add 1 int`
   |     $failing_block
rule leaving
  1. $try
  3. $with
rule attempt
  1. try: print($risky)
   | except Exception as e: print(type(e).__name__)

rule match
  1. match $subject:
   |     $case
   |     $case
   |     $last_case
rule subject
  2. $any ;; $list ;; $object
  1. $int ;; $dict ;; $int, $str
rule case
  3. case $pattern: print('case', $small)
  2. case $binding_pattern`add a any`: print(a)
  1. case $binding_pattern`add a any` if $bool:
   |     $block
rule last_case
  1. $case ;; case _: print('other') ;; case $1: print($1)
expression pattern
  2. $small ;; int() ;; [*_] ;; [_, _, *_] ;; str() ;; ?class()
  1. 'a' ;; None ;; True ;; -1 ;; 0.5 ;; [] ;; {} ;; ?object.x ;; (float() | bool())
  3: ($pattern | $pattern) ;; [$pattern, *_] ;; ($pattern, $pattern) ;; {'a': $pattern} ;; ?class(x=$pattern)
rule binding_pattern
  2. [a, *_] ;; [$pattern, *a] ;; ($pattern as a) ;; ?class(x=a) ;; ?class(a)
  1. [*_, a] ;; [_, *a, _] ;; {1: a} ;; {'a': _, **a} ;; int(a) ;; (str(a) | [a, _]) ;; tuple((a, _))
)grammar";

}  // namespace lockstep::generator
