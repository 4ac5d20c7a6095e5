#lang python
log = []


def v(x):
    log.append(x)
    return x


def flush(_):
    print(log)
    log.clear()


flush(v(1) + v(2) * v(3) ** v(4))  # expect: [1, 2, 3, 4]
flush([v(1), (v(2), v(3)), {v(4), v(5)}])  # expect: [1, 2, 3, 4, 5]
flush({v("k1"): v(1), v("k2"): v(2)})  # expect: ['k1', 1, 'k2', 2]
flush({v(k): v(k * 10) for k in (1, 2)})  # expect: [1, 10, 2, 20]
flush(v("abcdef")[v(1):v(5):v(2)])  # expect: ['abcdef', 1, 5, 2]
flush(v(1) in v([1]))  # expect: [1, [1]]
flush(f"{v(1)}{v(2):{v(3)}}{v(4)}")  # expect: [1, 2, 3, 4]
