# max-depth: 2000
def down():
    try:
        return down()  # expect-error: depth
    except RecursionError:
        return "caught"


print(down())
