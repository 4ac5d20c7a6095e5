import json
import sys

record = {"name": "Zoë 😀", "tags": ("a", None, True), "size": 1.5e22, "empty": [{}, []], 2: -3}
print(json.dumps(record))
# expect: {"name": "Zo\u00eb \ud83d\ude00", "tags": ["a", null, true], "size": 1.5e+22, "empty": [{}, []], "2": -3}
print(json.dumps(record["name"], ensure_ascii=False), json.dumps('"\\/\n\x00\x7f'))
# expect: "Zoë 😀" "\"\\/\n\u0000\u007f"
print(json.dumps({"b": [1, {"c": 2}], "a": {}}, indent=2, sort_keys=True))
# expect: {
# expect:   "a": {},
# expect:   "b": [
# expect:     1,
# expect:     {
# expect:       "c": 2
# expect:     }
# expect:   ]
# expect: }
print(json.dumps([1, {"a": 2}], separators=(",", "=")), repr(json.dumps([1], indent="\t")))
# expect: [1,{"a"=2}] '[\n\t1\n]'
print(json.dumps({None: 1, False: 2, 0.5: 3, (1,): 4}, skipkeys=True), json.dumps([float("nan"), -float("inf")]))
# expect: {"null": 1, "false": 2, "0.5": 3} [NaN, -Infinity]
print(json.dumps({"set": {1}}, default=sorted))  # expect: {"set": [1]}
print(list(json.JSONEncoder().iterencode([1, [2], {"a": []}])))
# expect: ['[1', ', ', '[2', ']', ', ', '{', '"a"', ': ', '[]', '}', ']']
json.dump({"a": [1, "\n"]}, sys.stdout)
print()  # expect: {"a": [1, "\n"]}
shared = [1]
print(json.dumps([shared, shared]))  # expect: [[1], [1]]
shared.append(shared)
for value, options in ((shared, {}), ({1}, {}), ({(1,): 2}, {}), ([float("inf")], {"allow_nan": False}),
                       (range(1), {"default": lambda same: same}), (shared, {"check_circular": False})):
    try:
        json.dumps(value, **options)
    except (TypeError, ValueError, RecursionError) as error:
        print(type(error).__name__, error)
# expect: ValueError Circular reference detected
# expect: TypeError Object of type set is not JSON serializable
# expect: TypeError keys must be str, int, float, bool or None, not tuple
# expect: ValueError Out of range float values are not JSON compliant
# expect: ValueError Circular reference detected
# expect: RecursionError maximum recursion depth exceeded while encoding a JSON object
