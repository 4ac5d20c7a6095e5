local abs = math.abs

local function root(a)
  local x = a
  while abs(x * x - a) > 1e-6 do x = (x + a / x) / 2 end
  return x
end

local sum = 0
for i = 0, io.read("n") - 1 do sum = sum + root(i + 1.5) end
print(string.format("%.17g", sum))
