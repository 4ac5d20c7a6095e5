#lang python
import time


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


for clock in time.time, time.monotonic, time.perf_counter, time.process_time:
    print(type(clock()).__name__, clock() >= 0)
# expect: float True
# expect: float True
# expect: float True
# expect: float True
for clock in time.monotonic_ns, time.perf_counter_ns, time.process_time_ns:
    print(type(clock()).__name__, clock() <= clock())
# expect: int True
# expect: int True
# expect: int True
print(type(time.time_ns()).__name__, time.sleep(0))  # expect: int None
attempt(lambda: time.sleep(-1))  # expect: ValueError sleep length must be non-negative
attempt(lambda: time.sleep("1"))  # expect: TypeError 'str' object cannot be interpreted as an integer
attempt(lambda: time.sleep(float("nan")))  # expect: ValueError Invalid value NaN (not a number)
