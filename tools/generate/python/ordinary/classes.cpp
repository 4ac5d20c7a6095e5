// Classes. An instance of any `class` is made from an integer, and has an `x`, a `get` and a `repr` with no address.
// `__eq__` and `__hash__` print nothing, as Python does not say how often a table calls them.
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view class_rules = R"grammar(
rule basics
  1. def __init__(self, x): $initialising
   | def __repr__(self): return f'{type(self).__name__}({self.x!r})'
   | $get
rule initialising
  4. self.x = x
  1. self.y = 'é'; self.x = x ;; self.x = x; self.y = [x] ;; self.z, self.y, self.x = 1, 2, x
rule get
  2. def get(self, n): return self.x + n
  2. def get(self, $1):`enter function``add 1 int`
   |     self.x += 1
   |     $body
rule override
  2. def get(self, n): return super().get(n) * 2 % 1009
  2. def get(self, $1):`enter function``add 1 int`
   |     $statement
   |     return super().get($int)
  2. def __init__(self, x, y=$small):
   |     self.y = y
   |     super().__init__(x + 1)
  1. def __repr__(self): return '<' + super().__repr__() + '>'

rule class
  2. class $1:
   |     $basics
   |     $member
   |     $member`keep 1 class``keep 1 plain_class`
  2. class $1:
   |     $basics
   |     $arithmetic
   |     $arithmetic
   |     $ordering`keep 1 class``keep 1 number_class`
  1. class $1:
   |     $basics
   |     $items_of_it
   |     $container_member`keep 1 class``keep 1 container_class`
  1. class $1:
   |     __slots__ = ('x', 'y', 'z')
   |     $basics`keep 1 class``keep 1 plain_class`
rule subclass
  3. class $1(?class):
   |     $override
   |     $member`keep 1 class``keep 1 plain_class`
  6. class $1(?number_class):
   |     $arithmetic
   |     $ordering`keep 1 class``keep 1 number_class`
  4. class $1(?container_class):
   |     $container_member`keep 1 class``keep 1 container_class`
  2. `pick 4 class`class $1($4):
   |     $override
   | class $2($4):
   |     $override
   |     $member
   | class $3($1, $2):
   |     $member
   | print([each.__name__ for each in $3.__mro__])`keep 3 class``keep 3 plain_class`

rule member
  3. y = $small ;; __match_args__ = ('x',)
  1. shared = [] ;; def __str__(self): return 'é' * (self.x % 3) ;; def __bool__(self): return self.x % 2 == 0
  1. def __call__(self, *a, **k): return self.x, a, k ;; def __format__(self, spec): return f'{spec}:{self.x}'
  1. def __index__(self): return self.x % 3 ;; def __len__(self): return self.x % 4 - 1 ;; $ordering ;; $arithmetic
  3. @property
   | def w(self): return $self_result
  3. @property
   | def w(self): return self.x * 2
   | @w.setter
   | def w(self, value): self.x = value // 2
  2. @classmethod
   | def make(cls, n=$small): return cls(n + 1)
  1. @staticmethod
   | def make(n=$small): return -n
  2. def __getattr__(self, name):
   |     if name in ('w', 'y'): return name * 2
   |     raise AttributeError(name)
  1. def __setattr__(self, name, value):
   |     print('set', name)
   |     object.__setattr__(self, name, value)
  1. def __init_subclass__(cls): cls.y = cls.__name__
  1. __hidden = $small
   | def make(self): return self.__hidden
  6. w = ?descriptor()
rule self_result
  4. self.x ;; self.x + $plain_int
  1. self.y ;; 1 // (self.x % 2) ;; NotImplemented
rule descriptor
  1. class $1:
   |     def __set_name__(self, owner, name): self.name = name
   |     def __get__(self, it, owner=None): return self.name, it, owner.__name__
   |     $descriptor_member`keep 1 descriptor`
rule descriptor_member
  1. pass ;; def __set__(self, it, value): print('set', value) ;; def __delete__(self, it): print('delete')

rule operation
  6. add
  3. sub ;; mul
  1. truediv ;; floordiv ;; mod ;; and ;; or ;; matmul
rule side
  3.
  2. r
  1. i
rule arithmetic
  4. def __$side$operation``__(self, other): return type(self)(self.x + $small)
  3. def __$side$operation``__(self, other): return ($small, self, other) if $accepts else NotImplemented
  2. def __add__(self, other): return type(self)(self.x + getattr(other, 'x', other))
   | __radd__ = __add__
  1. def __iadd__(self, other):
   |     self.x += 1
   |     return self
  1. def __neg__(self): return type(self)(-self.x) ;; def __abs__(self): return 7 ;; def __int__(self): return self.x
  1. def __float__(self): return self.x / 2 ;; def __round__(self, n=None): return n
rule accepts
  1. isinstance(other, int) ;; type(other) is type(self) ;; self.x % 2 ;; hasattr(other, 'x')
rule ordering
  3. def __lt__(self, other): return self.x < other.x
  3. def __$relation``__(self, other): return $verdict if $accepts else NotImplemented
  3. def __eq__(self, other): return self.x == getattr(other, 'x', other)
  2. def __eq__(self, other): return hasattr(other, 'x') and self.x == other.x
   | def __hash__(self): return $small
rule relation
  1. lt ;; le ;; gt ;; ge ;; ne
rule verdict
  2. (type(self).__name__, self.x)
  1. True ;; False

rule items_of_it
  2. def __len__(self): return 3
   | def __getitem__(self, at): return [self.x, 2, 5][at]
  2. def __iter__(self):
   |     yield self.x
   |     yield from range($small)
  1. def __iter__(self): return iter((1, self.x))
  2. left = 3
   | def __iter__(self): return self
   | def __next__(self):
   |     if self.left <= 0: raise StopIteration
   |     self.left -= 1
   |     return self.x + self.left
rule container_member
  1. def __contains__(self, item): return item == self.x ;; def __len__(self): return self.x % 3
  1. def __setitem__(self, at, value): print('set', at, value) ;; def __delitem__(self, at): print('del', at)
  1. def __reversed__(self): return iter('ba') ;; $items_of_it

rule instance
  1. $1 = ?class($small)`keep 1 object`
  3. $1 = ?plain_class($small)`keep 1 object``keep 1 plain_object`
  3. $1 = ?number_class($small)`keep 1 object``keep 1 number`
  3. $1 = ?container_class($small)`keep 1 object``keep 1 container`

rule number_use
  5. print(?number $operator $operand) ;; print($operand $operator ?number) ;; print(?number $comparison $operand)
  2. print($operand $comparison ?number) ;; print(sorted([?number, $object, $object])) ;; print($conversion(?number))
  2. print(sum([?number, $object])) ;; print($operand in [?number, $object]) ;; print(len({?number, $object}))
  1. print(-?number) ;; print({?number: 1, 2: 2}.get($object))
  6. $1, $2 = ?number_class(1), ?number_class($small)
   | for a, b in ($1, $2), ($2, $1), ($1, $plain_int), ($plain_int, $2):
   |     try: print(a $any_operator b)
   |     except (TypeError, AttributeError) as e: print(type(e).__name__)
  4. $1 = $operand
   | $1 $operator= ?number
   | print($1)
  4. $1 = $2 = ?number
   | $1 $operator= $operand
   | print($1, $1 is $2)
rule any_operator
  1. $operator ;; $comparison
rule operand
  3. $object
  1. $small ;; $small_any
rule container_use
  2. print(list(?container)) ;; print(?container[$index]) ;; print($int in ?container) ;; print(*?container)
  1. ?container[$slice] = $any ;; del ?container[$key] ;; ?container[$index] += 1 ;; print(list(reversed(?container)))
  1. print(bool(?container)) ;; print(?container[$slice]) ;; $1, *$2 = ?container; print($1, $2)
rule object_use
  3. print(?object.$attribute) ;; print(?object, ?object.get($int)) ;; ?object.$attribute = $small
  1. del ?object.$attribute ;; print(?object.make()) ;; print(?class.make(4)) ;; print(?class.y) ;; ?class.y = $small
  1. print(getattr(?object, 'w', None)) ;; setattr(?object, 'y', $small) ;; print(?object($arguments))
  1. print(f'{?object}', f'{?object:>4}') ;; print('abc'[?object]) ;; print(?class.get(?object, 1))
  1. ?class.get = lambda self, n: n - $small ;; ?object.get = abs ;; ?object.shared.append(1); print(?class.shared)
  1. del ?class.w ;; ?class.__len__ = lambda self: $small ;; del ?class.get
rule attribute
  2. y ;; w
  1. z

rule manager
  1. class $1:
   |     def __init__(self, n): self.n = n
   |     def __enter__(self):
   |         print('enter', self.n)
   |         return $entered
   |     def __exit__(self, kind, error, trace):
   |         print('exit', self.n, kind and kind.__name__)
   |         $exiting`keep 1 manager`
rule entered
  4. self.n
  1. 6 // self.n
rule exiting
  2. return self.n % 2 ;; return kind is $exception
  1. return True ;; pass ;; if self.n == 2: $raise

rule error
  3. class $1($error_base): pass`keep 1 error`
  1. class $1($error_base):
   |     def __init__(self, *details):
   |         super().__init__('é', len(details))
   |         self.x = details
   |     def __str__(self): return f'bad {self.x}'`keep 1 error`
rule error_base
  2. Exception ;; ?error
  1. ValueError ;; KeyError ;; ArithmeticError

statement statement
  60. $number_use ;; $container_use ;; $object_use
)grammar";

}  // namespace lockstep::generator
