#lang python
# needs Python 3.12
row = {"name": "Ada", "tags": ["a", "b"]}
print(f"{row["name"]}: {", ".join(row["tags"])}")  # expect: Ada: a, b
print(f"{f"{f"{1 + 1}"}"}")  # expect: 2
print(f"{"\n".join(row["tags"])!r}")  # expect: 'a\nb'
print(f"{
    1 + 2
}")  # expect: 3
