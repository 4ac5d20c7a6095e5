# fuel: 200000
import re

re.search("(a+)+$", "a" * 50 + "b")  # expect-error: fuel
