#lang python
families = {
    ArithmeticError: [ZeroDivisionError, OverflowError, FloatingPointError],
    LookupError: [KeyError, IndexError],
    NameError: [UnboundLocalError],
    RuntimeError: [NotImplementedError],
    ValueError: [UnicodeError],
    ImportError: [ModuleNotFoundError],
    SyntaxError: [IndentationError, TabError],
    OSError: [FileNotFoundError, FileExistsError, PermissionError, TimeoutError, ConnectionError, BrokenPipeError],
    Warning: [UserWarning, DeprecationWarning, RuntimeWarning],
    Exception: [AssertionError, AttributeError, EOFError, MemoryError, StopIteration, SystemError, TypeError],
}
for base, kinds in families.items():
    print(base.__name__, issubclass(base, Exception), all(issubclass(kind, base) for kind in kinds))
    # expect: ArithmeticError True True
    # expect: LookupError True True
    # expect: NameError True True
    # expect: RuntimeError True True
    # expect: ValueError True True
    # expect: ImportError True True
    # expect: SyntaxError True True
    # expect: OSError True True
    # expect: Warning True True
    # expect: Exception True True
for kind in SystemExit, KeyboardInterrupt, GeneratorExit, BaseException:
    try:
        raise kind
    except Exception:
        print("never")
    except BaseException as error:
        print(repr(error))
        # expect: SystemExit()
        # expect: KeyboardInterrupt()
        # expect: GeneratorExit()
        # expect: BaseException()
