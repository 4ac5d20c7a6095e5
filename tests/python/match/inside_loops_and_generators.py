#lang python
def commands(words):
    for word in words:
        match word.split():
            case ["skip"]:
                continue
            case ["stop"]:
                break
            case ["say", *rest]:
                match rest:
                    case []:
                        yield "nothing"
                    case _:
                        yield from rest
        yield "."


print(list(commands(["say a b", "skip", "other", "say", "stop", "say c"])))
# expect: ['a', 'b', '.', '.', 'nothing', '.']
