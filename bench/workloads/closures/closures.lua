local function adder(k)
  return function(x) return x + k end
end

local function compose(f, g)
  return function(x) return f(g(x)) end
end

local function repeatedly(f, times, x)
  for _ = 1, times do x = f(x) end
  return x
end

local calls, total = 0, 0
local function counted(x)
  calls = calls + 1
  return x % 1000003
end
for i = 0, io.read("*n") - 1 do total = repeatedly(compose(counted, adder(i)), 4, total) end
print(string.format("%d", total + calls))
