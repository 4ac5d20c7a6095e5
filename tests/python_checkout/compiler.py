"""A correct compiler for every level of the Python edition, into which tests plant bugs.

It is as plain as can be: each value is tagged, each variable is a box, and boxes and temporaries wait on the root
stack. `slots` names those that the running function has there, newest first. An expression leaves its value in %rax.
"""

import ast
import itertools

INTEGER, TUPLE, FUNCTION, BOOLEAN = 1, 2, 3, 4
CONDITIONS = {ast.Eq: "e", ast.Is: "e", ast.NotEq: "ne", ast.Lt: "l", ast.LtE: "le", ast.Gt: "g", ast.GtE: "ge"}
ARITHMETIC = {
    ast.Add: ["leaq -1(%rax,%rcx), %rax"],
    ast.Sub: ["subq %rcx, %rax", "incq %rax"],
    ast.Mult: ["decq %rax", "sarq $3, %rcx", "imulq %rcx, %rax", "incq %rax"],
}
PUSH = ["movq %rax, 0(%r15)", "addq $8, %r15"]
LENGTH_OF_RCX = ["movq -2(%rcx), %rax", "shrq $1, %rax", "andq $63, %rax"]
labels = (f"block{number}" for number in itertools.count())


def pop(count):
    return f"subq ${8 * count}, %r15"


def slot(index):
    return f"{-8 * (index + 1)}(%r15)"


def check_tag(register, tag):
    return [f"movq %{register}, %r8", "andq $7, %r8", f"cmpq ${tag}, %r8", "jne trap"]


def allocate(count, tag):
    """Makes a tuple of the newest slots, and pops them."""
    room, size, mask = next(labels), 8 * (count + 1), 2**count - 1
    return [
        ["movq free_ptr(%rip), %rax", f"addq ${size}, %rax", "cmpq fromspace_end(%rip), %rax", f"jl {room}"],
        ["movq %r15, %rdi", f"movq ${size}, %rsi", "callq collect", f"{room}:"],
        ["movq free_ptr(%rip), %r11", f"addq ${size}, free_ptr(%rip)"],
        [f"movq ${128 * mask + 2 * count + 1}, %rax", "movq %rax, 0(%r11)"],
        [[f"movq {slot(count - i - 1)}, %rax", f"movq %rax, {8 * (i + 1)}(%r11)"] for i in range(count)],
        [f"leaq {tag}(%r11), %rax", pop(count)],
    ]


def element():
    """Its address, in %rcx, from the two newest slots."""
    return [
        [f"movq {slot(1)}, %rcx", check_tag("rcx", TUPLE), LENGTH_OF_RCX, f"movq {slot(0)}, %rdx"],
        [check_tag("rdx", INTEGER), "sarq $3, %rdx", "cmpq %rax, %rdx", "jae trap", "leaq 6(%rcx,%rdx,8), %rcx"],
    ]


def names_in(nodes, context):
    return sorted({n.id for node in nodes for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)})


def flattened(code):
    return [code] if isinstance(code, str) else [line for part in code for line in flattened(part)]


class Compiler:
    def body(self, statements, slots, last):
        own = [name for name in names_in(statements, ast.Store) if name not in slots]
        boxes = [["movq $1, %rax", PUSH, allocate(1, 0), PUSH] for _ in own]
        return [boxes, [self.statement(each, own + slots, last) for each in statements], f"{last}:", pop(len(own))]

    def function(self, label, parameters, captured, statements):
        """The caller has pushed the closure and the arguments. A closure holds its code, its arity and its boxes."""
        count = len(parameters)
        code = [
            [".align 8", f"{label}:", "pushq %rbp"],
            [[f"movq {slot(i)}, %rax", PUSH, allocate(1, 0), f"movq %rax, {slot(i)}"] for i in range(count)],
            [f"movq {slot(count)}, %rcx", [[f"movq {21 + 8 * i}(%rcx), %rax", PUSH] for i in range(len(captured))]],
            self.body(statements, captured[::-1] + parameters[::-1], next(labels)),
            [pop(len(captured)), "popq %rbp", "retq"],
        ]
        self.functions.append(code)

    def closure(self, label, arity, captured, slots):
        boxes = [[f"movq {slot(2 + i + slots.index(name))}, %rax", PUSH] for i, name in enumerate(captured)]
        code = [f"leaq {label}(%rip), %rax", "orq $1, %rax", PUSH, f"movq ${8 * arity + 1}, %rax", PUSH]
        return [code, boxes, allocate(2 + len(captured), FUNCTION)]

    def operands(self, items, slots):
        return [[self.expression(item, [""] * i + slots), PUSH] for i, item in enumerate(items)]

    def choice(self, test, slots, yes, no):
        label = next(labels)
        unless = [self.expression(test, slots), check_tag("rax", BOOLEAN), f"cmpq ${BOOLEAN}, %rax", f"je {label}_else"]
        return [unless, yes, f"jmp {label}", f"{label}_else:", no, f"{label}:"]

    def expression(self, e, slots):
        def recur(part):
            return self.expression(part, slots)

        both = [f"movq {slot(1)}, %rax", f"movq {slot(0)}, %rcx", pop(2)]
        match e:
            case ast.Constant(value):
                return f"movq ${8 * value + (BOOLEAN if isinstance(value, bool) else INTEGER)}, %rax"
            case ast.Name(name) if name in slots:
                return [f"movq {slot(slots.index(name))}, %rax", "movq 8(%rax), %rax"]
            case ast.Name(name):
                return self.closure(name, self.arities[name], [], slots)
            case ast.UnaryOp(ast.USub(), operand):
                return recur(ast.BinOp(ast.Constant(0), ast.Sub(), operand))
            case ast.UnaryOp(ast.Not(), operand):
                return recur(ast.IfExp(operand, ast.Constant(False), ast.Constant(True)))
            case ast.BoolOp(ast.And(), [left, right]):
                return recur(ast.IfExp(left, right, ast.Constant(False)))
            case ast.BoolOp(ast.Or(), [left, right]):
                return recur(ast.IfExp(left, ast.Constant(True), right))
            case ast.IfExp(test, yes, no):
                return self.choice(test, slots, recur(yes), recur(no))
            case ast.BinOp(left, operator, right):
                checks = [check_tag("rax", INTEGER), check_tag("rcx", INTEGER)]
                return [self.operands([left, right], slots), both, checks, ARITHMETIC[type(operator)]]
            case ast.Compare(left, [relation], [right]):
                truth = [f"set{CONDITIONS[type(relation)]} %al", "movzbq %al, %rax", "leaq 4(,%rax,8), %rax"]
                return [self.operands([left, right], slots), both, "cmpq %rcx, %rax", truth]
            case ast.Tuple(items) | ast.List(items):
                return [self.operands(items, slots), allocate(len(items), TUPLE)]
            case ast.Subscript(holder, index):
                return [self.operands([holder, index], slots), element(), "movq (%rcx), %rax", pop(2)]
            case ast.Lambda(header, result):
                label, parameters = next(labels), [each.arg for each in header.args]
                captured = [name for name in names_in([result], ast.Load) if name in slots and name not in parameters]
                self.function(label, parameters, captured, [ast.Return(result)])
                return self.closure(label, len(parameters), captured, slots)
            case ast.Call(ast.Name("input_int"), []):
                return ["callq read_int", "leaq 1(,%rax,8), %rax"]
            case ast.Call(ast.Name("print"), [value]):
                return [recur(value), "sarq $3, %rax", "movq %rax, %rdi", "callq print_int"]
            case ast.Call(ast.Name("len"), [holder]):
                return [recur(holder), "movq %rax, %rcx", LENGTH_OF_RCX, "leaq 1(,%rax,8), %rax"]
            case ast.Call(ast.Name("arity"), [callee]):
                return [recur(callee), "movq 13(%rax), %rax"]
            case ast.Call(callee, arguments):
                count = len(arguments)
                checks = [check_tag("rax", FUNCTION), f"cmpq ${8 * count + 1}, 13(%rax)", "jne trap"]
                call = ["movq 5(%rax), %rax", "andq $-2, %rax", "callq *%rax", pop(count + 1)]
                return [self.operands([callee, *arguments], slots), f"movq {slot(count)}, %rax", checks, call]
        raise ValueError(f"unexpected {ast.dump(e)}")

    def statement(self, s, slots, last):
        def block(statements):
            return [self.statement(each, slots, last) for each in statements]

        match s:
            case ast.Expr(value):
                return self.expression(value, slots)
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
                return [self.expression(value, slots), f"movq {slot(slots.index(name))}, %rcx", "movq %rax, 8(%rcx)"]
            case ast.Assign([ast.Subscript(holder, index)], value):
                store = [f"movq {slot(2)}, %rax", "movq %rax, (%rcx)", pop(3)]
                return [self.operands([value, holder, index], slots), element(), store]
            case ast.If(test, yes, no):
                return self.choice(test, slots, block(yes), block(no))
            case ast.While(test, statements):
                label = next(labels)
                return [f"{label}:", self.choice(test, slots, [block(statements), f"jmp {label}"], [])]
            case ast.Return(value):
                return [self.expression(value, slots), f"jmp {last}"]
        raise ValueError(f"unexpected {ast.dump(s)}")

    def select_instructions(self, program):
        definitions = [each for each in program.body if isinstance(each, ast.FunctionDef)]
        self.arities = {each.name: len(each.args.args) for each in definitions}
        self.functions = []
        for each in definitions:
            self.function(each.name, [parameter.arg for parameter in each.args.args], [], each.body)
        return self.body([each for each in program.body if each not in definitions], [], next(labels))

    def prelude_and_conclusion(self, main):
        start = [".globl main", "main:", "pushq %rbp", "pushq %r15", "pushq %r15", "movq $65536, %rdi", "movq $16384, %rsi"]
        finish = ["popq %r15", "popq %r15", "popq %rbp", "retq", "trap:", "movq $255, %rdi", "callq exit"]
        code = [start, "callq initialize", "movq rootstack_begin(%rip), %r15", main, finish, self.functions]
        return "\n".join(flattened(code)) + "\n"
