#lang python
print("éàÿ".upper(), "Привет".swapcase(), "élan vital".title(), "Ω".lower())  # expect: ÉÀŸ пРИВЕТ Élan Vital ω
print("Straße".upper(), "Straße".casefold(), "ﬁn".upper(), "ßa".capitalize())  # expect: STRASSE strasse FIN Ssa
print("ΟΔΟΣ ΣΟΦΟΣ".lower(), "Σ".lower(), len("İ".lower()), "ǆ".title(), "𐐨".upper())  # expect: οδος σοφος σ 2 ǅ 𐐀
