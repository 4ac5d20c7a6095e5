class Parent:
    def name(self):
        return "parent"


class Child(Parent):
    def name(self):
        return "child of " + super().name()
