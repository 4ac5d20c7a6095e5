"""Compiles INTEX to Lockstep's text form. Usage: intex_compiler.py PROGRAM OUT"""
import re
import sys

Tree = str | list["Tree"]
OPERATORS = {"+": "add", "-": "subtract", "*": "multiply",
             "/": "quotient", "div": "quotient", "%": "remainder", "mod": "remainder"}


def tokens_of(text: str) -> list[str]:
    tokens, braces, after_semicolon = [], 0, False
    for token in re.findall(r"[(){};\n]|[^\s(){};]+", text):
        if after_semicolon or (token == ";" and braces == 0):
            after_semicolon = token != "\n"
        elif braces > 0 or token == "{":
            braces += (token == "{") - (token == "}")
        elif token != "\n":
            tokens.append(token)
    return tokens


def parse(tokens: list[str]) -> Tree:
    token = tokens.pop(0)
    if token != "(":
        return token
    items = []
    while tokens[0] != ")":
        items.append(parse(tokens))
    tokens.pop(0)
    return items


def expression(tree: Tree) -> list[str]:
    """Code that leaves the expression's value on top of the stack."""
    match tree:
        case str(word) if re.fullmatch(r"[-+]?\d+", word):
            return [f"push_integer {word}"]
        case str(name):
            return [f"get_local {name}"]
        case ["$", number]:
            return [f"get_local ${number}"]
        case ["literal" | "varref", inner]:
            return expression(inner)
        case ["bind", name, value, body]:
            return expression(value) + [f".local {name}"] + expression(body) + ["slide 1"]
        case [str(operator), left, right] | ["binapp", str(operator), left, right]:
            return expression(left) + expression(right) + [OPERATORS[operator]]
    raise SyntaxError(f"cannot compile {tree}")


def program(tree: Tree) -> list[str]:
    match tree:
        case ["intex", str(count), body]:
            return program(["program", [f"${n + 1}" for n in range(int(count))], body])
        case ["program" | "bindex", list(names), body]:
            return [" ".join([".function main", *map(str, names)])] + expression(body) + ["return"]
    return program(["program", [], tree])


with open(sys.argv[1]) as source, open(sys.argv[2], "w") as out:
    print(*program(parse(tokens_of(source.read()))), sep="\n", file=out)
