class Forgetful(Exception):
    def __init__(self, way):
        super.__init__(way) if way == "brackets" else Exception.__init__(way)


for way in "brackets", "self":
    try:
        Forgetful(way)
    except TypeError as error:
        print(str(error)[:21], str(error)[-20:])
# expect: descriptor '__init__' but received a 'str'
# expect: descriptor '__init__' but received a 'str'
