# fuel: 100000
while True:  # expect-error: fuel
    try:
        while True:
            pass
    except:
        pass
