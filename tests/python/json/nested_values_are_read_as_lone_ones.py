#lang python
import json

for text in (
    "-0", "-0.0", "1E+2", "123456789012345678", "1234567890123456789", "NaN", "-Infinity", "true", "null", "01", "1.",
    "-", "tru", '"a\\/\\u00E9\\ud83d\\ude00\\ud83d\\u0041"', '"\\x"', '"\\u12"', '"\t"', '"open', "[1,]", '{"a" 1}',
    '{"\\n": 1, "\\n": {}}', "[" * 40 + "]" * 40,
):
    try:
        print(ascii(json.loads(f"[ {text} ]"))[:44])
    except json.JSONDecodeError as error:
        print(error)
print(json.loads('{"a": [{"b": 1}], "c": {}}', object_hook=sorted))
print(json.dumps("\x7f\x1f/é😀"), json.dumps("\x1f/é😀", ensure_ascii=False))
# expect: [0]
# expect: [-0.0]
# expect: [100.0]
# expect: [123456789012345678]
# expect: [1234567890123456789]
# expect: [nan]
# expect: [-inf]
# expect: [True]
# expect: [None]
# expect: Expecting ',' delimiter: line 1 column 4 (char 3)
# expect: Expecting ',' delimiter: line 1 column 4 (char 3)
# expect: Expecting value: line 1 column 3 (char 2)
# expect: Expecting value: line 1 column 3 (char 2)
# expect: ['a/\xe9\U0001f600\ud83dA']
# expect: Invalid \escape: line 1 column 4 (char 3)
# expect: Invalid \uXXXX escape: line 1 column 5 (char 4)
# expect: Invalid control character at: line 1 column 4 (char 3)
# expect: Unterminated string starting at: line 1 column 3 (char 2)
# expect: Expecting value: line 1 column 6 (char 5)
# expect: Expecting ':' delimiter: line 1 column 8 (char 7)
# expect: [{'\n': {}}]
# expect: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]
# expect: ['a', 'c']
# expect: "\u007f\u001f/\u00e9\ud83d\ude00" "\u001f/é😀"
