#lang python
def f(*args, **kwargs):
    kwargs["added"] = True
    return args, kwargs


items, options = [1], {"a": 1}
args, kwargs = f(*items, **options)
items.append(2)
print(args, kwargs, options)  # expect: (1,) {'a': 1, 'added': True} {'a': 1}
print(f()[1] is f()[1])  # expect: False
