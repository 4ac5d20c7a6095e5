print("loading", __name__)
count = 0


def bump():
    global count
    count += 1
    return count


if __name__ == "__main__":
    print("never")
