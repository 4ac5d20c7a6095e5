#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Dog:
    legs = 4
    tricks = []


a, b = Dog(), Dog()
a.legs -= 1
a.tricks.append("sit")
print(a.legs, b.legs, Dog.legs, b.tricks)  # expect: 3 4 4 ['sit']
Dog.legs = 5
print(a.legs, b.legs)  # expect: 3 5
del a.legs
print(a.legs)  # expect: 5
try:
    del a.legs
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
del Dog.legs
show(lambda: a.legs)  # expect: AttributeError: 'Dog' object has no attribute 'legs'
show(lambda: Dog.legs)  # expect: AttributeError: type object 'Dog' has no attribute 'legs'
