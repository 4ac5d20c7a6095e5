#lang python
class Box:
    def _get(self):
        return self._value

    def _set(self, value):
        self._value = value

    def _delete(self):
        del self._value

    value = property(_get, _set, _delete, "What is inside.")
    doubled = value.getter(lambda self: 2 * self._value)


box = Box()
box.doubled = 4
print(box.value, box.doubled, Box.value.fdel is Box._delete)  # expect: 4 8 True
del box.value
print(hasattr(box, "value"))  # expect: False
