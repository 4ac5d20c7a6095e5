// The library's modules at work in ordinary code, with the program's own functions and classes.
// ../calls/ tries each of their functions by itself.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view module_rules = R"grammar(
rule imports
  2. import itertools, functools`keep itertools itertools`
   | $unary
  2. import collections as c, heapq, bisect`keep c collections`
   | $collection
   | $collection
  2. from dataclasses import dataclass, field, replace
   | import copy`keep copy copy`
   | $record
   | $instance
   | $instance
  1. from functools import cache, lru_cache`keep cache decorator``keep lru_cache decorator`
   | $unary
   | $unary
  1. import enum
   | class $1(enum.$enum_base):
   |     A = 1
   |     B = enum.auto()
   |     C = $small
   |     def get(self, n): return self.value + n`keep 1 enum`
rule enum_base
  1. Enum ;; IntEnum
rule collection
  1. $1 = c.Counter('abéa')`keep 1 mapping` ;; $1 = c.defaultdict(int, a=1)`keep 1 mapping`
  1. $1 = c.OrderedDict(a=1, é=2)`keep 1 mapping` ;; $1 = c.deque([1, 2, 3], $small + 2)`keep 1 deque`
rule record
  3. @dataclass($record_option)
   | class $1:
   |     x: int
   |     y: list = field(default_factory=list)
   |     $get`keep 1 class``keep 1 number_class``keep 1 record`
  1. from typing import NamedTuple
   | class $1(NamedTuple):
   |     x: int
   |     z: int = $small
   |     def get(self, n): return self.x + n`keep 1 class``keep 1 container_class`
rule record_option
  1. eq=True ;; order=True ;; frozen=True

expression iterator
  6: ?itertools.chain($iterable, $iterable) ;; ?itertools.islice($iterable, $small, 5)
  4: ?itertools.accumulate($iterable) ;; ?itertools.compress($iterable, $iterable)
  4: ?itertools.takewhile($callable, $iterable) ;; ?itertools.tee($iterable)[1] ;; ?itertools.starmap(max, $pairs)
  4: ?itertools.islice(?itertools.cycle($iterable), 5) ;; (k for k, _ in ?itertools.groupby($iterable, $callable))
rule pairs
  1. ?itertools.pairwise($iterable) ;; ?itertools.zip_longest($iterable, $iterable, fillvalue=0)
  1. ?itertools.product($list[:2], $list[:2]) ;; ?itertools.combinations($list[:3], 2)
rule callable
  2. `pick 1 itertools`functools.partial(max, $int)

rule module_use
  3. ?mapping[$key] += $small ;; print(?mapping) ;; print(?mapping.pop($key, None)) ;; ?mapping.update($dict)
  2. print(?mapping == $dict) ;; print(?deque.popleft()) ;; ?deque.extend($list) ;; ?deque.rotate($int) ;; print(?deque)
  2. `pick 1 deque`for $2 in $1:`add 2 int`
   |     print($2)
   |     if $bool: $1.appendleft($small)
  2. `pick 1 collections``pick 2 list`heapq.heappush($2, $small); print(heapq.heappop($2), $2)
  2. `pick 1 collections``pick 2 list`bisect.insort($2, $int); print($2)
  2. `pick 1 itertools`print(functools.reduce(max, $iterable, $int)) ;; `pick 1 itertools`print(list($iterator))
  2. `pick 1 itertools`print(list($pairs))
  2. $1 = ?copy.deepcopy(?list)`keep 1 list` ;; $1 = ?copy.copy(?object)`keep 1 object` ;; print(?copy.deepcopy($any))
  2. `pick 1 record`print(replace(?object, x=$int))
  2. print(?enum($small), list(?enum)) ;; print(?enum.C.get($int), ?enum.C.name) ;; print(?enum.B $comparison $operand)
  2. `pick 1 enum`match $1($small % 2 + 1):
   |     case $1.C: print('C')
   |     case $2: print({$2: 1})

statement statement
  120. $module_use
)grammar";

}  // namespace lockstep::generator
