#lang python
def v(x):
    print("eval", repr(x))
    return x


print(v(0) or v("") or v([1]) or v("never"))
# expect: eval 0
# expect: eval ''
# expect: eval [1]
# expect: [1]
print(v(1) and v([]) and v("never"))
# expect: eval 1
# expect: eval []
# expect: []
print(v(None) and v(1) or v("default"))
# expect: eval None
# expect: eval 'default'
# expect: default
print(v("yes") if v([0]) else v("no"))
# expect: eval [0]
# expect: eval 'yes'
# expect: yes
