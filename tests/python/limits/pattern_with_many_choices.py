# max-heap: 1M
import re

re.match("(a|b)*c", "ab" * 100000)  # expect-error: memory
