#lang python
import _heirs

child = _heirs.Child()
setattr(child, "a" + "ge", 3)
print(child.name(), child.age)  # expect: child of parent 3
