"""Wraps, justifies, enciphers and compresses paragraphs, and formats a table about them."""
WORDS = "the quick brown fox jumps over a lazy dog while five boxing wizards jump quickly and sleep soundly".split()


def wrap(text: str, width: int) -> list[str]:
    lines = []
    line = ""
    for word in text.split():
        if line and len(line) + 1 + len(word) > width:
            lines.append(line)
            line = word
        else:
            line = line + " " + word if line else word
    return lines + [line]


def rotate(text: str, by: int) -> str:
    letters = []
    for letter in text:
        if letter.isalpha():
            base = ord("A") if letter.isupper() else ord("a")
            letter = chr((ord(letter) - base + by) % 26 + base)
        letters.append(letter)
    return "".join(letters)


def run_lengths(text: str) -> str:
    packed = ""
    start = 0
    while start < len(text):
        end = start
        while end < len(text) and text[end] == text[start]:
            end += 1
        packed += text[start] if end - start == 1 else str(end - start) + text[start]
        start = end
    return packed


def main(paragraphs: int) -> None:
    total = 0
    row = ""
    for number in range(paragraphs):
        text = " ".join(WORDS[(number + at * at) % len(WORDS)] for at in range(40))
        for at, line in enumerate(wrap(text.replace("quick", "slow").title(), 36)):
            secret = rotate(line, number % 26)
            packed = run_lengths(secret.center(44, "-"))
            vowels = sum(letter in "aeiou" for letter in line)
            row = f"{number:>6}.{at:02d} {line[::-1][:12]:<14}|{vowels / len(line):6.2f} {packed.upper()}"
            total += len(row) + row.count("E") + row.find("|") + line.startswith("The")
    print(total, row)


main(int(input()))
