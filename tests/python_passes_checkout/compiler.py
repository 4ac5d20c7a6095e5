"""A correct compiler for lvar in the book's passes, into which tests plant bugs. Every variable lives on the stack."""

import ast

from utils import X86Program


class Compiler:
    def atom(self, e, statements):
        match e:
            case ast.BinOp(left, operator, right):
                first = self.atom(left, statements)
                e = ast.BinOp(first, operator, self.atom(right, statements))
            case ast.UnaryOp(_, operand):
                e = ast.BinOp(ast.Constant(0), ast.Sub(), self.atom(operand, statements))
            case ast.Call(callee, arguments):
                e = ast.Call(callee, [self.atom(each, statements) for each in arguments], [])
        statements.append(ast.Assign([ast.Name(f"tmp{len(statements)}")], e))
        return statements[-1].targets[0]

    def remove_complex_operands(self, program):
        statements: list[ast.stmt] = []
        for each in program.body:
            value = self.atom(each.value, statements)
            if isinstance(each, ast.Assign):
                statements.append(ast.Assign(each.targets, value))
        return ast.Module(statements, [])

    def select_instructions(self, program):
        def operand(e):
            return e.value if isinstance(e, ast.Constant) else e.id

        code = X86Program()
        for each in program.body:
            target = each.targets[0].id
            match each.value:
                case ast.BinOp(left, operator, right):
                    name = "addq" if isinstance(operator, ast.Add) else "subq"
                    code += [("movq", operand(left), target), (name, operand(right), target)]
                case ast.Call(_, [value]):
                    code += [("movq", operand(value), "%rdi"), ("callq", "print_int")]
                case ast.Call():
                    code += [("callq", "read_int"), ("movq", "%rax", target)]
                case value:
                    code.append(("movq", operand(value), target))
        return code

    def assign_homes(self, program):
        variables = sorted({each[2] for each in program if each[0] != "callq" and each[2][0] != "%"})
        homes = {name: f"{-8 * (place + 1)}(%rbp)" for place, name in enumerate(variables)}
        self.frame = 16 * len(homes)
        return X86Program((name, *(homes.get(each, each) for each in operands)) for name, *operands in program)

    def patch_instructions(self, program):
        code = X86Program()
        for name, source, *target in program:
            code += [("movq", source, "%rcx"), (name, "%rcx", *target)] if target else [(name, source)]
        return code

    def prelude_and_conclusion(self, program):
        start = [(".globl main",), ("main:",), ("pushq", "%rbp"), ("movq", "%rsp", "%rbp")]
        return X86Program([*start, ("subq", self.frame, "%rsp"), *program, ("leave",), ("retq",)])
