"""A large program of ordinary functions, and its twin in Lua."""

EOC = """(define (f{i} [a : Integer] [b : Integer]) : Integer
  (let ([sum {i}] [k 0])
    (while (< k a)
      (if (< (remainder sum 7) 3)
          (set! sum (+ sum (* k b)))
          (set! sum (- sum (+ k {step}))))
      (set! k (+ k 1)))
    (if (> b 0) (+ sum (f{previous} a (- b 1))) sum)))
"""

LUA = """function f{i}(a, b)
  local sum, k = {i}, 0
  while k < a do
    if sum % 7 < 3 then sum = sum + k * b
    else sum = sum - (k + {step}) end
    k = k + 1
  end
  if b > 0 then return sum + f{previous}(a, b - 1) else return sum end
end
"""


def definitions(template: str, count: int) -> str:
    return "".join(template.format(i=i, previous=max(i - 1, 0), step=i % 100) for i in range(count))


def in_eoc(count: int) -> str:
    return definitions(EOC, count) + f"(f{count - 1} 3 2)\n"


def in_lua(count: int) -> str:
    return definitions(LUA, count) + f"print(f{count - 1}(3, 2))\n"
