#lang python
from __future__ import annotations
from typing import TYPE_CHECKING, Any, Callable, ClassVar, Dict, Final, Iterator, List, Optional, Union, cast

if TYPE_CHECKING:
    from nowhere import Missing
LIMIT: Final = 3


class Node:
    count: ClassVar[int] = 0

    def link(self, other: Optional[Node], *rest: Missing, **named: Any) -> Union[Node, None]:
        return other


def apply(f: Callable[[int], str], xs: List[int], seen: Dict[str, int] | None = None) -> Iterator[str]:
    return map(f, xs)


print(Node().link("not a node"), list(apply(str, [LIMIT])), cast(int, "unchanged"), Node.count)
# expect: not a node ['3'] unchanged 0
