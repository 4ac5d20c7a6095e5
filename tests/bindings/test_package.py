"""The Python package, as its users see it."""
import asyncio
import builtins
import collections
import doctest
import gc
import io
import json
import pickle
import signal
import subprocess
import sys
import threading
import time
import unittest
import weakref

import lockstep
from lockstep import Limits, Opaque, Program, Vm

ENDLESS = Limits(fuel=None)


class Thing:
    pass


class Case(unittest.TestCase):
    def error(self, kind, function, *args, **kwargs):
        with self.assertRaises(lockstep.Error) as caught:
            function(*args, **kwargs)
        self.assertEqual(caught.exception.kind, kind, caught.exception)
        return caught.exception


class Values(Case):
    def test_the_example_in_the_docstring(self):
        self.assertEqual(doctest.testmod(lockstep), (0, 2))

    def test_plain_data_goes_both_ways(self):
        data = [None, True, -(2**62), 0.1, "é\0😀", (), (1, [2]), {"a": {1: None}, (1, 2): frozenset({3})}, {1, 2}]
        self.assertEqual(repr(lockstep.run("x", inputs={"x": data})), repr(data))
        self.assertEqual(lockstep.run("repr(x)", inputs={"x": data}), repr(data))
        ordered = collections.OrderedDict(a=1, b=2)
        ordered.move_to_end("a")
        self.assertEqual(lockstep.run("list(x)", inputs={"x": ordered}), ["b", "a"])

    def test_what_cannot_travel_is_refused(self):
        cycle = []
        cycle.append(cycle)
        for value, raised in (Thing(), TypeError), (Thing, TypeError), (cycle, ValueError), (2**64, OverflowError):
            with self.assertRaises(raised):
                lockstep.run("x", inputs={"x": value})
        self.error("overflow", lockstep.run, "x", inputs={"x": 2**62})
        self.error("type", lockstep.run, "x = []; x.append(x); x")
        with self.assertRaisesRegex(TypeError, "cannot be given a Thing"):
            lockstep.run("try: f()\nexcept BaseException: pass", functions={"f": Thing})

    def test_an_input_may_hide_a_built_in(self):
        self.assertEqual(lockstep.run("id + input", inputs={"id": 1, "input": 2}), 3)
        self.error("usage", Vm(Program("id"), inputs={"id": 1}).run)

    def test_handles_and_opaque_objects(self):
        vm = Vm(Program("def adder(n): return lambda k, by=1: n + k * by\ndef pair(a, b): return a is b, str(a), a"))
        add = vm.call("adder", 1)
        self.assertEqual((add(2), add(2, by=3), vm.call(add, 0)), (3, 7, 1))
        self.assertEqual(vm.get("adder"), vm.get("adder"))
        thing = Thing()
        self.assertEqual(vm.call("pair", Opaque(thing), Opaque(thing)), (True, "<Thing object>", Opaque(thing)))
        watcher = weakref.ref(thing)
        del thing
        vm.trim()
        self.assertIsNone(watcher())
        vm.run()
        self.error("usage", add, 1)

    def test_an_opaque_object_stays_so_through_a_host_function(self):
        functions = {"same": lambda x: x}
        for secret in len, [1]:
            result = lockstep.run("callable(same(o)), {same(o): 1}", inputs={"o": Opaque(secret)}, functions=functions)
            self.assertEqual(result, (False, {Opaque(secret): 1}))

    def test_a_vm_in_a_cycle_is_collected(self):
        def make():
            vm = Vm(Program("f(lambda: 1)"), functions={"f": lambda g: kept.append(g) or vm.call(g)})
            kept = []
            self.assertEqual(vm.run(), 1)
            return weakref.ref(vm)

        watcher = make()
        gc.collect()
        self.assertIsNone(watcher())

    def test_another_language(self):
        program = Program("(define (f [b : Boolean]) (g b 2))", language="eoc", arities={"g": 2})
        self.assertEqual(Vm(program, functions={"g": lambda *both: list(both)}).call("f", False), [False, 2])


class Errors(Case):
    def test_an_exception_has_its_class_place_and_calls(self):
        vm = Vm(Program("import m\ndef f():\n    print('so far')\n    m.g()", modules={"m": "def g(): {}['k']"}))
        error = pickle.loads(pickle.dumps(self.error("exception", vm.call, "f")))
        self.assertEqual((error.exception_class, error.exception_message), ("KeyError", "'k'"))
        self.assertIn("LookupError", error.exception_bases)
        self.assertEqual((error.file, error.line, error.output), ("m.py", 1, "so far\n"))
        self.assertEqual([(call.function, call.line) for call in error.calls], [("g", 4), ("f", 0)])
        self.assertIn("1 | def g(): {}['k']", str(error))

    def test_several_errors(self):
        self.error("syntax", Program, "1 1\n2 2")
        self.assertEqual([error.line for error in lockstep.find_errors("1 1\n2 2")], [1, 2])
        self.assertEqual([error.kind for error in lockstep.find_errors("a + b", names=["a"])], ["unbound-variable"])

    def test_every_built_in_exception_has_its_bases(self):
        def throw(name):
            raise classes[name].__new__(classes[name])

        classes = {
            name: cls
            for name, cls in vars(builtins).items()
            if isinstance(cls, type) and issubclass(cls, Exception) and "Group" not in name
        }
        # A later Python has added it.
        classes.pop("PythonFinalizationError", None)
        classes.pop("_IncompleteInputError", None)
        source = "def f(name):\n  try: throw(name)\n  except Exception as e: return [c.__name__ for c in type(e).mro()]"
        vm = Vm(Program(source), functions={"throw": throw})
        for name, cls in classes.items():
            self.assertEqual(vm.call("f", name), [each.__name__ for each in cls.mro()])

    def test_a_hosts_exception_is_caught_or_becomes_the_cause(self):
        class Declined(ValueError):
            pass

        def pay():
            raise Declined("no funds")

        functions = {"pay": pay, "parse": json.loads, "look": {}.__getitem__}
        source = "import json\ntry: {}\nexcept {} as e: r = repr(e)\nr"
        for call, cls, shown in (
            ("pay()", "ValueError", "Declined('no funds')"),
            ("look('k')", "KeyError", "KeyError('k')"),
            ("parse('')", "json.JSONDecodeError", "JSONDecodeError('Expecting value: line 1 column 1 (char 0)')"),
        ):
            self.assertEqual(lockstep.run(source.format(call, cls), functions=functions), shown)
        self.assertIsInstance(self.error("exception", lockstep.run, "pay()", functions=functions).__cause__, Declined)

    def test_no_script_catches_the_hosts_own_exit(self):
        with self.assertRaises(SystemExit):
            lockstep.run("try: leave()\nexcept BaseException: pass", functions={"leave": sys.exit})

    def test_a_call_does_not_go_on_from_a_top_level_that_failed(self):
        vm = Vm(Program("print('top')\ndef f(): print('f')\n1 / n"), inputs={"n": 0})
        for _ in range(2):
            self.error("exception", vm.call, "f")
        vm.define("n", 1)
        vm.call("f")
        self.assertEqual(vm.output, "top\nf\n")

    def test_copying_a_result_is_within_the_deadline(self):
        colliding = "import itertools\nM = 2 ** 61 - 1\n[set(itertools.product((0, M, -M, 2 * M), repeat=5))] * 400"
        self.error("deadline", lockstep.run, colliding, timeout=0.2, limits=lockstep.Limits(max_value_size=None))

    def test_call_backs_fit_a_small_stack(self):
        kinds = []
        source, functions = "def g(): return f(g)\ng()", {"f": lambda g: g()}
        before = threading.stack_size(128 << 10)
        thread = threading.Thread(
            target=lambda: kinds.append(self.error("depth", lockstep.run, source, functions=functions))
        )
        thread.start()
        threading.stack_size(before)
        thread.join()
        self.assertEqual(len(kinds), 1)

    def test_limits(self):
        self.error("deadline", lockstep.run, "while True: pass", timeout=0.01, limits=ENDLESS)
        self.error("fuel", lockstep.run, "while True: pass", limits=Limits(fuel=10_000))
        self.error("memory", lockstep.run, "[0] * 10 ** 6", limits=Limits(max_heap=1 << 20))
        self.error("output", lockstep.run, "while True: print(1)", limits=Limits(max_output=10))
        self.assertRaises(ValueError, Limits, fuel=-1)
        self.assertRaises(ValueError, lockstep.run, "1", timeout=float("nan"))


class Surroundings(Case):
    def test_streams_clock_and_seed(self):
        source = "import random, sys, time\nprint(input(), time.time())\nsys.stderr.write('e')\nrandom.random()"
        program = Program(source)
        vm = Vm(program, stdin="line", clock=lambda which: 1.5, seed=7)
        self.assertEqual(vm.run(), vm.run())
        self.assertEqual((vm.output, vm.error_output, vm.usage.output), ("line 1.5\n", "e", 10))
        out = io.StringIO()
        Vm(pickle.loads(pickle.dumps(program)), stdin=io.StringIO("a\n"), stdout=out, clock=lambda _: 0).run()
        self.assertEqual(out.getvalue(), "a 0.0\n")

    def test_compiling_once_and_calling_often(self):
        program = Program.load(Program("n = 0\ndef add(k, *, by=1):\n  global n\n  n += k * by * unit").bytecode)
        self.assertEqual((program.needs, program.definitions["add"].parameters), (["unit"], ("k", "by")))
        vm = Vm(program, inputs={"unit": 1}, native=True)
        threads = [threading.Thread(target=lambda: [vm.call("add", 1, by=2) for _ in range(500)]) for _ in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(vm.get("n"), 4000)
        vm.set("n", 1)
        self.assertEqual(vm.get("n"), 1)

    def test_the_gil_is_released(self):
        started = threading.Event()
        vm = Vm(Program("start()\nwhile True: pass"), functions={"start": started.set}, limits=ENDLESS, timeout=60)
        thread = threading.Thread(target=lambda: (started.wait(), time.sleep(0.01), vm.interrupt()))
        thread.start()
        self.error("interrupted", vm.run)
        thread.join()

    def test_ctrl_c(self):
        for work in "pass", "time.sleep(100)":
            script = f"import time\nready()\nwhile True:\n  try: {work}\n  except BaseException: pass"
            host = (
                "import lockstep, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\ntry:\n"
                f"  lockstep.Vm(lockstep.Program({script!r}), limits=lockstep.Limits(fuel=None), allow_sleep=True,\n"
                "              functions={'ready': lambda: print('ready', flush=True)}, timeout=60).run()\n"
                "except KeyboardInterrupt:\n  print('stopped')"
            )
            with subprocess.Popen([sys.executable, "-c", host], stdout=subprocess.PIPE, text=True) as child:
                self.assertEqual(child.stdout.readline(), "ready\n")
                time.sleep(0.05)
                child.send_signal(signal.SIGINT)
                self.assertEqual(child.stdout.read(), "stopped\n")


class Async(Case, unittest.IsolatedAsyncioTestCase):
    async def fetch(self, n):
        await asyncio.sleep(0.001)
        if n < 0:
            raise TimeoutError("slow")
        return n * 2

    async def test_a_script_calls_async_functions(self):
        source = "try: fetch(-1)\nexcept OSError as e: r = str(e)\n[r, fetch(1), plain()]"
        functions = {"fetch": self.fetch, "plain": lambda: 3}
        self.assertEqual(await lockstep.run_async(source, functions=functions), ["slow", 2, 3])
        self.error("usage", lockstep.run, source, functions=functions)

    async def test_tasks_share_a_vm_and_call_back(self):
        async def back(function):
            return await vm.call_async(function, await self.fetch(1))

        program = Program("def f(n): return fetch(n) + back(lambda k: k * 100)")
        vm = Vm(program, functions={"fetch": self.fetch, "back": back})
        self.assertEqual(await asyncio.gather(*(vm.call_async("f", n) for n in range(3))), [200, 202, 204])

    async def test_threads_with_loops_of_their_own_take_turns(self):
        vm = Vm(Program("def f(n): return fetch(n)\ndef one(): return 1"), functions={"fetch": self.fetch})
        others = [asyncio.to_thread(lambda n=n: asyncio.run(vm.call_async("f", n))) for n in range(4)]
        self.assertEqual(await asyncio.gather(*others, asyncio.to_thread(vm.call, "one")), [0, 2, 4, 6, 1])
        waiting = asyncio.ensure_future(vm.call_async("f", 1))
        await asyncio.sleep(0)
        self.error("usage", vm.call, "one")
        self.assertEqual(await waiting, 2)

    async def test_a_busy_script_lets_other_tasks_run_and_can_be_cancelled(self):
        vm = Vm(Program("def spin():\n  while True: pass\ndef one(): return 1"), limits=ENDLESS)
        task = asyncio.ensure_future(vm.call_async("spin"))
        await asyncio.sleep(0.01)
        task.cancel()
        with self.assertRaises(asyncio.CancelledError):
            await task
        self.assertEqual(vm.call("one"), 1)

    async def test_the_timeout_covers_waiting(self):
        for source in "wait(1000)", "while True: wait(0.001)", "while True: pass":
            with self.assertRaises(lockstep.Error) as caught:
                await lockstep.run_async(source, functions={"wait": asyncio.sleep}, timeout=0.02, limits=ENDLESS)
            self.assertEqual(caught.exception.kind, "deadline")
