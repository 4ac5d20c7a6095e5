local hash = 1
for i = 0, io.read("n") - 1 do hash = hash * 1099511628211 + i end
print((hash << 1) // 2)  -- From 64 bits to 63.
