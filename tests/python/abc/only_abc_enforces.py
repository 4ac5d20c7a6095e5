#lang python
from abc import ABC, abstractmethod


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Unchecked:
    @abstractmethod
    def f(self):
        return "callable"


class NothingAbstract(ABC):
    pass


class Factory(ABC):
    @classmethod
    @abstractmethod
    def make(cls):
        return cls.__name__


print(Unchecked().f(), type(NothingAbstract()).__name__, Factory.make())  # expect: callable NothingAbstract Factory
show_class(lambda: Factory())  # expect: TypeError
