#lang python
words = sorted(["ab", ""], key=lambda word: word[0])
# expect-error: exception at 2:45
