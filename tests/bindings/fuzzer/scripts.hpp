// The programs that the fuzzer runs. Each has the same functions, as far as its language allows, and needs `host`.
#pragma once

#include <array>

namespace lockstep::fuzzing {

struct Script {
  const char* language;
  const char* source;
};

constexpr Script main_script{"python", R"(
import re
class Own(ValueError):
    def __repr__(self): return str(host(self))
kept = []
counter = 0
def same(x): return x
def keep(*args, **named):
    kept.append((args, named))
    del kept[:-8]
    return kept
def ask(x=None):
    mine = [x, str(counter), 1e300]
    result = host(x, same, k=mine) if counter % 2 else host(ask)
    assert len(mine) == 3 and mine[0] is x and mine[2] == 1e300, "a variable was lost"
    return result
def careful(x=None):
    global counter
    counter += 1
    try:
        return [ask(x) for _ in range(3)]
    except AssertionError:
        raise
    except Exception as error:
        return error, repr(error)
    finally:
        keep(x)
def steps(x=None):
    generator = (host(i) for i in range(3))
    return lambda *_: next(generator), sorted([1, 2, 3], key=lambda i: len(str(host(i))))
def churn(x=None):
    made = {i: [i, x] for i in range(3000)}
    host(churn if counter % 16 == 0 else same)
    assert all(made[i][0] == i for i in made), "a variable was lost"
    return len(made)
def hot(x=None):
    total = 0
    for i in range(60000):
        total += i
        if i % 20000 == 0: host(i)
    assert total == 1799970000, "a variable was lost"
def wrong(x=None):
    if x == 1: return re.match("(a*)*b", "a" * 40)
    if x == 2: return [[0] * 9000 for _ in range(9000)]
    if x == 3: return wrong(3)
    if x == 4: exit(x)
    if x == 5: return eval
    if x == 6: print(input(), "x" * 500)
    if x == 7: kept.append(kept); return kept
    raise Own(x)
host(same)
)"};

constexpr std::array other_scripts{
    Script{"tll", R"(["seq", ["def", "same", ["x"], ["get", "x"]], ["set", "kept", ["array", 3]],
  ["def", "keep", ["*x"], ["array_set", "kept", 0, ["get", "x"]]],
  ["def", "ask", ["x"], ["call", "host", ["get", "x"]]],
  ["def", "careful", ["x"], ["catch", ["call", "ask", ["get", "ask"]], "e", ["get", "e"]]],
  ["def", "churn", ["x"], ["repeat", 2000, ["array", 9]]],
  ["def", "wrong", ["x"], ["call", "wrong", ["array", 99]]], ["call", "host", ["get", "same"]]])"},
    Script{"eoc", R"((define (same x) x) (define kept (vector 0)) (define counter 0)
(define (ask [x : Any]) : Integer (set! counter (+ counter 1)) (host x))
(define (careful [x : Boolean]) : (Integer -> Integer) (if x (host careful) (host ask)))
(define (hot x) (let loop ([i 60000]) (if (= i 0) (host hot) (loop (- i 1)))))
(define (wrong x) (+ 1 (wrong (print (read)))))
(while (< counter 2) (set! counter (+ counter 1)) (vector-set! kept 0 (+ counter (begin (host ask) 1)))))"},
};

constexpr std::array names{"same",  "keep", "ask",  "careful", "steps", "churn", "hot",
                           "wrong", "Own",  "kept", "counter", "host",  "absent"};

}  // namespace lockstep::fuzzing
