// A rule for each type. Now and then an operand has the wrong one.
//
// So that CPython prints the same, an `any` never holds a set of several items, or a value whose `repr` has an address.
// A set is seen only through `sorted`. Whatever could grow in a loop is cut back.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view expression_rules = R"grammar(
rule small
  3. 0 ;; 1 ;; 2 ;; 3
  1. 4 ;; 5 ;; 7
rule index
  6. 0 ;; -1
  2. 1 ;; -2
  1. 2 ;; 3 ;; -3 ;; ($int % 3) ;; True
rule bound
  6.
  1. 0 ;; 1 ;; 2 ;; 3 ;; -1 ;; -2 ;; -9 ;; 9 ;; ?int
rule slice
  5. $bound:$bound
  1. $bound:$bound:2 ;; $bound:$bound:-1 ;; ::-2 ;; ::$int
rule comparison
  1. < ;; <= ;; == ;; != ;; > ;; >=
rule operator
  3. + ;; - ;; *
  1. / ;; // ;; % ;; & ;; | ;; ^ ;; >> ;; @
rule wrong
  2. None ;; 'a' ;; 2.5 ;; [1] ;; (1, 2) ;; True ;; (3) ;; ?any
  1. {} ;; '' ;; range(2)
# These need neither quotes nor care within an f-string.
rule plain
  3. ?int ;; ?str ;; ?list ;; ?float ;; ?any ;; ?object
  1. $small ;; ?dict ;; ?tuple ;; 'é' ;; 0.5 ;; None ;; -12345
rule plain_int
  3. ?int
  1. $small

expression int
  90. ?int
  45. $small
  4. -1 ;; -7 ;; 10 ;; 255 ;; 1_000 ;; 0x1F
  1. 65536 ;; 2147483647 ;; -2147483649 ;; $wrong
  9. len(?list) ;; ?object.x
  14: ($int + $int) ;; ($int - $int)
  5: ($int % 97 * $int % 1009) ;; ($int // ($int or 2)) ;; ($int % ($int or -3)) ;; len($sized) ;; $list[$index]
  2: ($int // $int) ;; ($int % $int) ;; (-$int) ;; (~$int) ;; (+$bool) ;; ($int & $int) ;; ($int | $int)
  2: ($int ^ $int) ;; ($int % 999 << $small) ;; ($int >> $small) ;; (($int % 9) ** $small) ;; abs($int)
  3: ($int if $bool else $int) ;; ($int or $int) ;; ($int and $int) ;; sum($iterable) ;; $tuple[$index]
  2: min($int, $int) ;; max($iterable, default=$int) ;; min($iterable, key=$callable, default=0) ;; int($float)
  2: round($float) ;; int($bool) ;; divmod($int, $int or 5)[$small % 2] ;; $list.count($int) ;; $str.find($str)
  1: $list.index($int) ;; int($str) ;; ord($str[$index]) ;; hash(int($int)) ;; ($int).bit_length() ;; pow($int, $small, 7)
  1: $str.count($str) ;; round($int, -1) ;; $tuple.count($int) ;; range($small, 9, 2)[$index]
  4: $dict.get($key, $int) ;; ?dict.pop($key, $int) ;; ?dict.setdefault($key, $int) ;; ?dict[$key] ;; ?list.pop()
  12: next(?iterator, $int)
  25: ?unary($int) ;; ?object.get($int)
  2: $callable($int)

expression float
  12. ?float
  2. 0.5 ;; 2.0 ;; -1.25 ;; 0.1 ;; 3.14159
  1. 0.0 ;; -0.0 ;; 1e16 ;; 1e-5 ;; 2.5
  4: ($float + $float) ;; ($float - $int) ;; ($int * $float % 1e9) ;; ($int / ($int or 4)) ;; ($float / ($float or 3))
  1: ($float // $float) ;; ($float % $float) ;; float($int) ;; abs($float) ;; round($float, $small) ;; (-$float)
  1: (abs($float) ** 0.5) ;; max($float, $int) ;; float('$small.5e1')

expression bool
  3. True ;; False ;; (?int > $small) ;; (?int % 2 == 0) ;; ?int ;; ?list ;; ?object
  12: ($int $comparison $int)
  3: (not $any) ;; ($bool and $bool) ;; ($bool or $bool) ;; ($int $comparison $int $comparison $int)
  2: ($str $comparison $str) ;; ($list $comparison $list) ;; ($tuple $comparison $tuple) ;; ($float $comparison $int)
  2: ($any == $any) ;; ($any != $any) ;; ($int in $iterable) ;; ($int not in $list) ;; ($key in $dict) ;; bool($any)
  1: ($str in $str) ;; ($int in $set) ;; ($set $comparison $set) ;; ($dict == $dict) ;; ($any is None)
  1: (?list is ?list) ;; (?object is not ?object) ;; any($iterable) ;; all($iterable) ;; $str.$text_test()
  1: $str.startswith($str) ;; $str.endswith(($str, $str)) ;; $set.isdisjoint($iterable) ;; callable($any)
  3: isinstance($any, $type) ;; isinstance($any, ($type, $type)) ;; (type($any) is $type)
  1: issubclass($type, $type) ;; hasattr($any, 'x') ;; isinstance($any, int | str)
rule text_test
  1. isalpha ;; isdigit ;; isupper ;; islower ;; isspace ;; isascii ;; isalnum
rule type
  1. int ;; str ;; list ;; tuple ;; float ;; bool ;; dict ;; object
  6. ?class

rule text
  2. 'a' ;; 'abc' ;; 'Hello, world' ;; 'é' ;; 'naïve café' ;; '日本語' ;; 'a😀b'
  1. '' ;; ' x  y ' ;; '12' ;; 'ß' ;; 'Ωμέγα' ;; 'a,b,,c' ;; "it's" ;; 'tab\tline\n' ;; '\u0416\x41' ;; r'\d' 'z'
expression str
  40. ?str ;; $text
  1. $wrong
  8: ($str + $str) ;; $str[$slice] ;; str($any)[:20] ;; f"{ $plain}:{ $plain!r}"[:30]
  3: $str[$index] ;; ($str[:4] * $small) ;; repr($any)[:20] ;; $str.$text_change() ;; $str[:2].join($words)[:20]
  2: $str.replace($str, $str[:2])[:20] ;; $str.strip($str) ;; $str.center(9, '·') ;; $str.zfill(5) ;; ascii($str)[:20]
  2: chr($int % 900 + 32) ;; ('%s|%4d' % ($any, $int))[:20] ;; '{1}{0!r}'.format($any, $any)[:20] ;; hex($int)
  2: f"{ $plain_int:$int_format}" ;; format($float, '$float_format') ;; f"{$plain_int = }" ;; max($str, $str)
  2: f"{?str:é^{$small + 4}}" ;; $str.partition($text)[$index] ;; type($any).__name__ ;; ($str or $str)
rule text_change
  1. upper ;; lower ;; title ;; strip ;; swapcase ;; capitalize ;; casefold ;; rstrip
rule int_format
  1. 04d ;; +, ;; >5 ;; #x ;; _b ;; .1f ;; *<4
rule float_format
  1. .2f ;; 8.3g ;; e ;; +.0% ;; ,

expression words
  2. ['a', 'é', 'bc'] ;; [?str, 'z'] ;; ?str.split()
  2: $str.split() ;; $str.split(',') ;; list($str) ;; sorted($words) ;; map(str, $iterable) ;; reversed($str)
  2: [$str for $1 in $iterable] ;; sorted($words, key=len, reverse=True) ;; sorted(set($str))

rule items
  3. $int, $int, $int ;; $int, $int
  1. $int, *$iterable ;; $int, $small, $small, $small, $int
expression list
  60. ?list
  6. [3, 1, 2] ;; [$small, $small] ;; [5, 0, -2, 5, 9]
  1. [] ;; $wrong
  12: [$items][:12]
  6: list($iterable)[:12] ;; $list[$slice] ;; sorted($iterable)[:12] ;; ($list + $list)[:12]
  2: ($list[:3] * $small) ;; $list.copy() ;; sorted($set) ;; sorted($list, key=$callable, reverse=$bool)
  14: [$comprehension][:12]
  8: ?rows[$index]
# The clauses come first in scope but last in the text, so their iterables may not name what they bind.
rule comprehension
  4. $element_of_it in $iterable ;; $element_of_it in $iterable if $bool
  2. $1 + $2 for $1 in $iterable`add 1 int` for $2 in range($1 % 3)`add 2 int` if $bool
  2. $1 * $2 % 101 for $1, $2 in $pairs ;; $1 for $1 in $iterable`add 1 int` if $bool
rule element_of_it
  1. `add 1 int`$int for $1 ;; `add 1 int`$1 + $int for $1

expression tuple
  8. ?tuple
  2. (1, 2) ;; ($small, $small, $small) ;; (4,)
  1. ()
  3: ($int, $int) ;; ($items)[:8] ;; tuple($iterable)[:8] ;; $tuple[$slice] ;; ($tuple + $tuple)[:8] ;; divmod($int, 3)

# 1, 1.0 and True are one key. -1 and -2 have one hash.
rule key
  4. 'a' ;; 'é' ;; 1 ;; $small
  1. 'key' ;; 1.0 ;; True ;; -1 ;; -2 ;; (1, 2) ;; None ;; 8 ;; 2.5 ;; (1, ('a',))
expression dict
  30. ?dict
  3. {'a': 1, 'é': 2} ;; {1: 5, 2: 0, 'a': 3}
  1. {}
  4: {$key: $int, $key: $int, $key: $int} ;; {$1 % 5: $1 for $1 in $iterable} ;; {**$dict, $key: $int} ;; dict($pairs)
  2: ($dict | $dict) ;; $dict.copy() ;; dict.fromkeys($words, $int) ;; dict(a=$int, key=$int)

expression set
  20. ?set
  3. {1, 2, 3} ;; {$small, 8, -1}
  1. set() ;; frozenset((2, 5))
  3: {$1 % 11 // 1 for $1 in range($small, 30, 4)} ;; set(map(int, $iterable)) ;; ($set $set_operator $set)
  1: $set.union($tuple) ;; $set.intersection(range($small)) ;; $set.difference($list) ;; frozenset($set)
rule set_operator
  1. | ;; & ;; - ;; ^

rule sized
  3. $list ;; $str ;; $dict ;; ?container
  1. $set ;; $tuple
expression iterable
  8. range($small) ;; ?list[:6] ;; ?iterator ;; ?container
  3. range(1, 8, 3) ;; range(3, -1, -1) ;; (2, 0, 7) ;; [4, -1]
  6: $list[:6] ;; $tuple ;; $iterator
  2: range($int % 4, $int % 7) ;; list($dict.values())[:6] ;; sorted($set)[:6]
expression iterator
  3. iter([1, 2, 3]) ;; iter(range(4))
  20. keep(?generator_function($plain_int))
  3: iter($iterable) ;; ($comprehension) ;; map($callable, $iterable) ;; filter($callable, $iterable)
  1: filter(None, $iterable) ;; reversed($list[:5]) ;; map(max, $iterable, $iterable) ;; iter($list[:5].pop, $int)
rule pairs
  3. enumerate($iterable) ;; zip($iterable, $iterable)
  1. enumerate($iterable, $small) ;; zip($iterable, $iterable, strict=True) ;; [(1, 2), [3, 4]]
rule callable
  3. ?unary ;; (lambda $1: `add 1 int`$int) ;; ?object.get
  1. abs ;; bool ;; (lambda $1, $2=$int: `add 1 int``add 2 int`$1 - $int) ;; (2).__add__

expression any
  8. $int ;; $str ;; $list ;; ?any ;; $object
  3. $float ;; $tuple ;; $dict ;; $bool ;; ?rows
  1. None ;; ... ;; range($small) ;; {$small}
  2: [$any, $any] ;; ($any, $any) ;; {$key: $any} ;; ($any if $bool else $any) ;; ($any or $any) ;; list($words)
  1: list($dict.items()) ;; list($pairs) ;; [[$int for $1 in range(2)] for $2 in $iterable]
  12: ?binary($any, $any) ;; ?flexible($arguments)
rule object
  3. ?object
  1. ?class($plain_int)

# Most of these raise.
rule risky
  6. ($any $operator $small_any) ;; ($any $comparison $any)
  3. $any[$any] ;; ($any in $any) ;; $any[$slice] ;; $conversion($any) ;; $int // ($int % 2)
  1. (-$any) ;; (~$any) ;; $any() ;; ($any).x ;; ($any).missing ;; [*$any] ;; {**$any} ;; {$any: 1} ;; unknown
  1. ?unary() ;; ?unary(1, 2) ;; ?unary(q=1) ;; ?class() ;; $list[$int] ;; $dict[$key] ;; next(?iterator)
rule small_any
  1. $small ;; $text ;; 2.5 ;; [1] ;; (0,) ;; None ;; -2 ;; True ;; ?object
rule conversion
  1. len ;; int ;; float ;; list ;; sum ;; abs ;; sorted ;; max ;; dict ;; round ;; tuple
)grammar";

}  // namespace lockstep::generator
