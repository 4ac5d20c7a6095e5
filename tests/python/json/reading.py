import json

print(json.loads(' {"a": [1, -0, 2.5e3, true, null], "b": {"a": 1, "a": 2}} '), json.loads("[NaN, -Infinity, 1e999]"))
# expect: {'a': [1, 0, 2500.0, True, None], 'b': {'a': 2}} [nan, -inf, inf]
print(ascii(json.loads(r'"\u00e9\ud83d\ude00\ud800\/\n"')), repr(json.loads('"\t"', strict=False)))
# expect: '\xe9\U0001f600\ud800/\n' '\t'
print(json.loads('{"a": {"b": 1}}', object_hook=list), json.loads('{"a": 1, "a": 2}', object_pairs_hook=tuple))
# expect: ['a'] (('a', 1), ('a', 2))
print(json.loads("[1, 1.0, NaN]", parse_int=str, parse_float=len, parse_constant=str.lower))  # expect: ['1', 3, 'nan']
print(json.JSONDecoder().raw_decode("x[1] rest", 1))  # expect: ([1], 4)
for text in ("", "[1,]", "[1 2]", '{"a" 1}', "{'a': 1}", '{"a": 1,}', '["a', r'"\x"', r'"\u12"', '"\n"', "01", "1.",
             "[\n  nul]", "\ufeff1"):
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        print(error, error.doc == text and (error.pos, error.lineno, error.colno))
# expect: Expecting value: line 1 column 1 (char 0) (0, 1, 1)
# expect: Expecting value: line 1 column 4 (char 3) (3, 1, 4)
# expect: Expecting ',' delimiter: line 1 column 4 (char 3) (3, 1, 4)
# expect: Expecting ':' delimiter: line 1 column 6 (char 5) (5, 1, 6)
# expect: Expecting property name enclosed in double quotes: line 1 column 2 (char 1) (1, 1, 2)
# expect: Expecting property name enclosed in double quotes: line 1 column 9 (char 8) (8, 1, 9)
# expect: Unterminated string starting at: line 1 column 2 (char 1) (1, 1, 2)
# expect: Invalid \escape: line 1 column 2 (char 1) (1, 1, 2)
# expect: Invalid \uXXXX escape: line 1 column 3 (char 2) (2, 1, 3)
# expect: Invalid control character at: line 1 column 2 (char 1) (1, 1, 2)
# expect: Extra data: line 1 column 2 (char 1) (1, 1, 2)
# expect: Extra data: line 1 column 2 (char 1) (1, 1, 2)
# expect: Expecting value: line 2 column 3 (char 4) (4, 2, 3)
# expect: Unexpected UTF-8 BOM (decode using utf-8-sig): line 1 column 1 (char 0) (0, 1, 1)
try:
    json.loads("[" * 100000)
except RecursionError as error:
    print(error)  # expect: maximum recursion depth exceeded while decoding a JSON array from a unicode string
print(len(json.dumps(json.loads("[" * 500 + "]" * 500))))  # expect: 1000
