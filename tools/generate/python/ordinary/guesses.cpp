// Programs for what makes Python fast. Each cache or guess is used until it is hot, and is then made wrong. Plain
// arithmetic on every kind of variable puts each pair of operations side by side, as the superinstructions need.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view guess_rules = R"grammar(
rule program
  3. $guessed_classes
   | def matched(it):
   |     match it:
   |         case Base(x, y=0): return 'base', x
   |         case Base(x) | Other(x=x): return 'other', x
   | def probe(it, n):
   |     $guess
   |     $guess
   |     return $guessed
   | items = [$guessed_object, $guessed_object]
   | for turn in range(90):
   |     if turn == 45: $upset
   |     if turn == 70: $upset
   |     try: seen = probe(items[turn // 60], turn % 3)
   |     except (TypeError, AttributeError, ValueError, RuntimeError, LookupError) as e: seen = type(e).__name__
   |     if turn % 22 == 2 or turn in (45, 70): print(turn, seen)
  3. class Spot: x = 1
   | far, spot, row = 2, Spot(), [1, 2, 3]
   | def same(a=1, b=2): return a
   | def outer(near, spot, row):
   |     shared = near
   |     def inner(a, b, spot=spot, row=row):
   |         nonlocal shared
   |         c, k, log = b, 1, []
   |         $sums
   |         $sums
   |         $sums
   |         $sums
   |         $sums
   |         $sums_end
   |     return inner
   | for given in (1, 2), (3, 0), (0.5, 2), (2, True):
   |     result = outer(3, spot, row)(*given)
   |     print(list(result) if hasattr(result, 'send') else result, spot.x, row)

rule guessed_classes
  1. $maybe_dataclass
   | class Base:
   |     $guessed_start
   |     limit = 4
   |     def get(self, n, m=5): return self.x + n + m
   |     def __add__(self, other): return self.x + 1
   |     @property
   |     def twice(self): return 2 * self.x
   |     @staticmethod
   |     def make(n): return -n
   | class Derived(Base):
   |     def get(self, n): return super().get(n) * 2
   | class Other:
   |     def __init__(self): self.y, self.limit, self.x, self.twice = 1, 2, 3, 4
   |     def get(self, n): return n
   |     def __radd__(self, other): return 'right'
rule maybe_dataclass
  2. `keep made plain_start`
  1. from dataclasses import dataclass
   | @dataclass(order=True, unsafe_hash=True)`keep made fields_start`
rule guessed_start
  1. def __init__(self, x, y=0): self.x, self.y = x, y`pick 1 plain_start`
  1. x: int`pick 1 fields_start`
   | y: int = 0
rule guessed_object
  3. Base($small) ;; Derived($small, y=1)
  1. Other()
rule guess
  1. seen = $guessed ;; pass
  1. it.x = n ;; it.y += 1
  1. for key in (table := {n: 1, 'k': 2}): table[key if it.limit == 4 else n + 7] = 0
rule guessed
  2. it.x ;; it.get(n) ;; it.twice ;; it.limit ;; it + n ;; it + it ;; (1 if it else 0) ;; it == items[0] ;; None == it
  1. it.make(n) ;; Base.make(n) ;; Base.limit ;; Base(n).x ;; Derived(n, y=n).y ;; len({it, items[0]}) ;; it in [1, it.x]
  1. {it: 1}.get(items[1], 0) ;; it < items[0] ;; isinstance(it, Derived) ;; [each for each in it] ;; it[n] ;; len(it)
  2. matched(it) ;; getattr(it, ('x', 'twice', 'limit')[n]) ;; getattr(it, 'x') ;; hasattr(it, 'xyc'[n]) ;; 2 + it
  1. [it, 'AB'][it.limit == 4].lower() ;; '%s %d' % (it.limit, it.x) ;; '{} {:3}'.format(it.limit, it.x)
  2. ($guessed, $guessed)
rule upset
  2. Base.get = lambda self, n, m=0: 'new' ;; Base.limit = 9 ;; Derived.limit = 7 ;; items[0].limit = 'own'
  2. Base.x = property(lambda self: 50, lambda self, value: None) ;; Base.twice = property(lambda self: 'thrice')
  2. Base.__bool__ = lambda self: False ;; Base.__eq__ = lambda self, other: True ;; Base.__add__ = lambda a, b: 'sum'
  1. Base.__len__ = lambda self: 0 ;; Base.__hash__ = lambda self: 1 ;; Base.__init__ = lambda self, *a, **k: None
  1. Base.__setattr__ = lambda self, name, value: None ;; Base.__getattr__ = lambda self, name: name
  1. Base.__iter__ = lambda self: iter('ab') ;; Base.__getitem__ = lambda self, at: (4, 5)[at] ;; Base.twice = 2
  1. Derived.__radd__ = lambda a, b: 'first' ;; Base.make = lambda self, n=1: 'bound' ;; items[0].get = abs
  1. Base.__new__ = staticmethod(lambda cls, *a, **k: items[1]) ;; items[0].x = 2.5 ;; items[0] = Other()
  2. Base.__match_args__ = ('y',) ;; Base.lower = lambda self: 'low'; Base.limit = 5 ;; Base.__match_args__ = ('x',)
  1. items[0].c = items[0].a = items[0].b = 1 ;; hasattr(items[0], 'x') and delattr(items[0], 'x')

# The last line keeps the numbers small.
rule sums
  1. $sum_step
   | $sum_step
   | $sum_step
   | $sum_step
   | a, b, c, shared, spot.x, row[:] = a % 5, b % 3, c % 4, 1, 2, (3, 1, 2)
rule sums_end
  1. return $term, log ;; return $amount
  2. yield $amount
   | $sums
   | $sums
   | yield log
   | for a in row:
   |     if $term: yield $amount
   |     $sum_step
rule sum_step
  6. $target = $amount ;; $target = $term ;; log.append($amount) ;; $target = $term; $target = $term
  3. log.append(($amount, $amount)) ;; log.append(same($amount, $amount)) ;; log.append([same][0]($term, $amount))
  3. log.append([$amount, $amount, $term]) ;; $target = $amount if $term else $amount ;; log.append($term)
  6. if $sum_test: $target = $amount
  2. if $sum_test and $sum_test: log.append($amount) ;; if $amount > 99 or $term is None: return $term
  1. for c in range(len(row)): row[c] = $term ;; for c in range(2): $target = $term ;; a, b = b % 7, $term
  1. c = (int(a) $bits 3) $bits int(b) % 5 ;; c = k ^ (k $bits k) ;; log.append(a // 2 + b) ;; b = a // 2; c = b
  1. _, _, _ = row; c = row[k] ;; if a: log = [f'{k * b!r}'] ;; log.append([*row, $amount, b, k, near])
  1. c = a; a = b - c ;; log.append(k); log.append(b) ;; () = log[:0] ;; spot.x = k * 2 ;; row[k] = k * b
rule target
  1. a ;; c ;; spot.x ;; row[1] ;; shared ;; row[0]
rule term
  3. a ;; b ;; c ;; spot.x ;; far ;; row[1] ;; 2
  1. shared ;; near ;; len(row) ;; row[far] ;; row[k] ;; row[k * k] ;; row[k * 2] ;; row[k - k]
rule amount
  3. $term ;; $term $sign $term
  2. $term $sign k ;; $term * 2
  1. ($term $sign $term) $sign $term ;; $term $sign ($term $sign $term) ;; ($term $sign $term) $sign ($term $sign $term)
rule sign
  3. + ;; -
  2. *
  1. % 3 +
rule bits
  1. & ;; ^ ;; << ;; >>
rule sum_test
  3. $amount $comparison $term ;; $amount $comparison 3
  1. (1, 2) is not None ;; far is None ;; a and k * k $comparison b ;; k * 2 $comparison 3
  2. $term ;; not $term ;; $term is None ;; $term is not None ;; $term in row ;; $term not in row ;; a // 2 == 1
)grammar";

}  // namespace lockstep::generator
