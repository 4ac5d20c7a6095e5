"""A calculator in three steps: text to tokens, tokens to a tree, and the tree to a value."""
import sys

PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2}


def tokenise(text):
    """Numbers become floats. Names and symbols stay as strings."""
    for symbol in "+-*/()=":
        text = text.replace(symbol, f" {symbol} ")
    return [float(word) if word[0].isdigit() else word for word in text.split()]


def parse_operand(tokens):
    """Each parser returns a tree, and the tokens that it did not use."""
    match tokens:
        case ["-", *rest]:
            operand, rest = parse_operand(rest)
            return ("-", 0.0, operand), rest
        case ["(", *rest]:
            tree, rest = parse(rest)
            if rest[:1] != [")"]:
                raise ValueError("a bracket is not closed")
            return tree, rest[1:]
        case [float(number), *rest]:
            return number, rest
        case [str(name), *rest] if name.isidentifier():
            return name, rest
    raise ValueError("expected a number or a name")


def parse(tokens, weakest=1):
    """Take only operators that bind at least as tightly as `weakest`."""
    tree, rest = parse_operand(tokens)
    while rest and PRECEDENCE.get(operator := rest[0], 0) >= weakest:
        right, rest = parse(rest[1:], PRECEDENCE[operator] + 1)
        tree = (operator, tree, right)
    return tree, rest


def evaluate(tree, variables):
    match tree:
        case float():
            return tree
        case str():
            return variables[tree]
        case "+", left, right:
            return evaluate(left, variables) + evaluate(right, variables)
        case "-", left, right:
            return evaluate(left, variables) - evaluate(right, variables)
        case "*", left, right:
            return evaluate(left, variables) * evaluate(right, variables)
        case "/", left, right:
            return evaluate(left, variables) / evaluate(right, variables)


def run(tokens, variables):
    match tokens:
        case [str(name), "=", *rest]:
            variables[name] = run(rest, variables)
            return variables[name]
    tree, rest = parse(tokens)
    if rest:
        raise ValueError(f"did not expect {rest[0]!r}")
    return evaluate(tree, variables)


variables = {}
for line in sys.stdin:
    try:
        answer = f"{run(tokenise(line), variables):g}"
    except KeyError as error:
        answer = f"{error} has no value"
    except (ValueError, ZeroDivisionError) as error:
        answer = error
    print(line.strip(), "->", answer)

# input: r = 10 - 3 - 2 * 2.5
# input: -(r + 1) / 4
# input: 2 * pi
# input: (1 + 2
# expect: r = 10 - 3 - 2 * 2.5 -> 2
# expect: -(r + 1) / 4 -> -0.75
# expect: 2 * pi -> 'pi' has no value
# expect: (1 + 2 -> a bracket is not closed
