#lang python
from collections.abc import Callable, Collection, Generator, Hashable, Iterable, Iterator
from collections.abc import Mapping, MutableMapping, MutableSequence, MutableSet, Sequence, Set

kinds = [Callable, Hashable, Iterable, Iterator, Generator, Collection]
kinds += [Sequence, MutableSequence, Mapping, MutableMapping, Set, MutableSet]
for value in 1, "", [], (), range(0), {}, set(), frozenset(), iter([]), (x for x in ""), len:
    print(*[kind.__name__ for kind in kinds if isinstance(value, kind)])
    # expect: Hashable
    # expect: Hashable Iterable Collection Sequence
    # expect: Iterable Collection Sequence MutableSequence
    # expect: Hashable Iterable Collection Sequence
    # expect: Hashable Iterable Collection Sequence
    # expect: Iterable Collection Mapping MutableMapping
    # expect: Iterable Collection Set MutableSet
    # expect: Hashable Iterable Collection Set
    # expect: Hashable Iterable Iterator
    # expect: Hashable Iterable Iterator Generator
    # expect: Callable Hashable
