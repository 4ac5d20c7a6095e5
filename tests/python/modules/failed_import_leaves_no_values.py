for _ in range(2):
    try:
        import _half_done
    except ValueError:
        pass
# expect: fresh
# expect: fresh
