#lang python
s = "they're 2nd-rate mcDONALD"
print(s.upper(), "|", s.lower(), "|", s.swapcase())
# expect: THEY'RE 2ND-RATE MCDONALD | they're 2nd-rate mcdonald | THEY'RE 2ND-RATE MCdonald
print(s.title(), "|", s.capitalize(), "|", s.casefold())
# expect: They'Re 2Nd-Rate Mcdonald | They're 2nd-rate mcdonald | they're 2nd-rate mcdonald
print(["".title(), "".capitalize(), " a".capitalize()])  # expect: ['', '', ' a']
