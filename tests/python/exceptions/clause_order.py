#lang python
def run(action):
    log = ["try"]
    try:
        action()
    except (KeyError, IndexError) as error:
        log.append("lookup " + type(error).__name__)
    except ArithmeticError:
        log.append("arithmetic")
    except ZeroDivisionError:
        log.append("never")
    except:
        log.append("anything")
    else:
        log.append("else")
    finally:
        log.append("finally")
    print(log)


run(lambda: 1)  # expect: ['try', 'else', 'finally']
run(lambda: [][0])  # expect: ['try', 'lookup IndexError', 'finally']
run(lambda: 1 / 0)  # expect: ['try', 'arithmetic', 'finally']
run(lambda: int("x"))  # expect: ['try', 'anything', 'finally']
