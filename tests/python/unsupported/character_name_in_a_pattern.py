import re

re.compile(r"\N{DASH}")  # expect-error: unsupported at 3:1
