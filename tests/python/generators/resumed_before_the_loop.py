#lang python
# Each pass ends with its yield, so the generator starts again outside the loop.
def parities(stop, stride):
    for row in "ab":
        for number in range(0, stop, stride):
            if number == 4:
                continue
            elif number > 7:
                break
            elif number % 2:
                yield row, "odd", number
            else:
                yield from (row * number)[:2]
        else:
            yield "whole"


print(list(parities(5, 1)), list(parities(20, 3)))


def guarded():
    for attempt in range(3):
        try:
            while True:
                if attempt == 1:
                    yield "second"
                else:
                    yield attempt
        except KeyError as error:
            print("caught", error)
        finally:
            print("left", attempt)


running = guarded()
print(next(running), running.send("ignored"), running.throw(KeyError(1)), next(running), running.throw(KeyError(2)))
running.close()
print(list(running))
# expect: [('a', 'odd', 1), 'a', 'a', ('a', 'odd', 3), 'whole', ('b', 'odd', 1), 'b', 'b', ('b', 'odd', 3), 'whole'] [('a', 'odd', 3), 'a', 'a', ('b', 'odd', 3), 'b', 'b']
# expect: caught 1
# expect: left 0
# expect: caught 2
# expect: left 1
# expect: 0 0 second second 2
# expect: left 2
# expect: []
