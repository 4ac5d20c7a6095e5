from string import Formatter


class Lenient(Formatter):
    def get_value(self, key, args, kwargs):
        return kwargs.get(key, "?") if isinstance(key, str) else super().get_value(key, args, kwargs)

    def convert_field(self, value, conversion):
        return value.upper() if conversion == "u" else super().convert_field(value, conversion)

    def check_unused_args(self, used, args, kwargs):
        print(sorted(map(str, used)))


print(Formatter().format("{!r:>{}} {a[1].real:03} {{}}", "x", 5, a=[1, 2]))  # expect:   'x' 002 {}
print(list(Formatter().parse("a{{b{0!r:{w}}c")), Formatter().get_field("0[k]", [{"k": 1}], {}))
# expect: [('a{', None, None, None), ('b', '0', '{w}', 'r'), ('c', None, None, None)] (1, 0)
print(Lenient().format("{0!u} {name} {other}", "a", name="b"))
# expect: ['0', 'name', 'other']
# expect: A b ?
for text in ("{0}{}", "{!x}", "}", "{:{:{}}}"):
    try:
        Formatter().format(text, 1, 2, 3)
    except ValueError as error:
        print(error)
# expect: cannot switch from manual field specification to automatic field numbering
# expect: Unknown conversion specifier x
# expect: Single '}' encountered in format string
# expect: Max string recursion exceeded
