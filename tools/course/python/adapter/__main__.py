"""Answers each request."""

import contextlib
import os
import pickle
import platform
import resource
import sys
from collections.abc import Callable
from pathlib import Path

from .checkout import Checkout, Run
from .guard import OutOfTime, time_limit
from .passes import Compilation, prepare

LONGEST_FIELD = 20_000
MOST_MEMORY = 2 << 30


def apart(work: Callable[[], list[str]]) -> list[str]:
    """In a process of its own, so that one program leaves nothing behind to change the next one's assembly."""
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            with os.fdopen(writer, "wb") as out:
                pickle.dump([field[:LONGEST_FIELD] for field in work()], out)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader, "rb") as answer:
        written = answer.read()
    if code := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]):
        return ["crashed", "", f"Python stopped with {f'signal {-code}' if code < 0 else f'exit code {code}'}"]
    return list(pickle.loads(written))


class Server:
    def __init__(self, checkout: Checkout) -> None:
        self.checkout = checkout
        self.last_passes: dict[Run, int | None] = {}

    def load(self, seconds: float) -> list[str]:
        try:
            with time_limit(seconds):
                self.checkout.load()
        except OutOfTime as error:
            return ["hung", "", self.checkout.places_in(error)]
        except BaseException as error:
            return ["broken", "", self.checkout.describe(error)]
        return ["ok", "", ""]

    def respond(self, verb: str, family: str, seconds: float) -> list[str]:
        if verb == "version":
            return ["ok", "", f"Python {platform.python_version()}"]
        if verb == "load":
            return self.load(seconds)
        run = self.checkout.run_for(family)
        if verb == "prepare":
            answer = apart(lambda: prepare(self.checkout, run, seconds))
            self.last_passes[run] = len(answer[3:]) if answer[0] == "unfinished" else None
            return answer
        return apart(lambda: Compilation(self.checkout, run, self.last_passes[run], verb == "inspect").answer(seconds))


def serve() -> None:
    # The student's code may print, and may read.
    requests = os.fdopen(os.dup(0))
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    with contextlib.suppress(ValueError, OSError):  # There may be a lower limit already.
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    server = Server(Checkout(Path(sys.argv[1]), sys.argv[2]))
    for request in requests:
        verb, family, seconds = request.strip("()\n").split()
        fields = server.respond(verb, family.strip('"'), float(seconds))
        answers.write("\x1f".join(field[:LONGEST_FIELD].translate({0: None, 0x1F: None}) for field in fields) + "\0")
        answers.flush()


serve()
