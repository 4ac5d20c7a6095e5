#lang python
from dataclasses import dataclass, field

for slots in False, True:

    @dataclass(slots=slots)
    class Job:
        tries: int = field(default=3, init=False)

    job = Job()
    if not slots:
        Job.tries = 5
    print(job.tries)
# expect: 5
# expect: 3
