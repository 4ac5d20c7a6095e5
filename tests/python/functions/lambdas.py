#lang python
print((lambda: 1)(), (lambda x, y=2: x * y)(4), (lambda *a, **k: (a, k))(1, x=2))  # expect: 1 8 ((1,), {'x': 2})
print((lambda a, /, b, *, c=3: a + b + c)(1, b=2))  # expect: 6
add = lambda a: lambda b: lambda c: a + b + c
print(add(1)(2)(3), add.__name__)  # expect: 6 <lambda>
fix = lambda f: (lambda x: x(x))(lambda x: f(lambda n: x(x)(n)))
print(fix(lambda fact: lambda n: 1 if n == 0 else n * fact(n - 1))(10))  # expect: 3628800
