#lang python
def worker():
    try:
        yield 1
    except Exception:
        print("never")
    except GeneratorExit:
        print("exit")
        raise
    finally:
        print("cleaned")


g = worker()
next(g)
print(g.close(), g.close(), next(g, "finished"))
# expect: exit
# expect: cleaned
# expect: None None finished
g = worker()
g.close()
print(list(g))  # expect: []
