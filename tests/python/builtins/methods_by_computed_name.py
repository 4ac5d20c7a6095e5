#lang python
# args: upper title
import sys

print([getattr("ab cd", name)() for name in sys.argv[1:]])  # expect: ['AB CD', 'Ab Cd']


class Visitor:
    def visit(self, node):
        return getattr(self, "visit_" + type(node).__name__, repr)(node)

    def visit_int(self, node):
        return node + 1

    def visit_list(self, node):
        return [self.visit(x) for x in node]


print(Visitor().visit([1, [2], None]))  # expect: [2, [3], 'None']
