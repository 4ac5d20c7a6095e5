local function map(f, v)
  for i = 1, #v do v[i] = f(v[i]) end
end

local function fold(f, total, v)
  for i = 1, #v do total = f(total, v[i]) end
  return total
end

local v, total = {}, 0
for i = 1, 1000 do v[i] = 1 end
for _ = 1, io.read("n") do
  map(function(x) return (x * 3 + 1) % 1000 end, v)
  total = fold(function(sum, x) return sum + x end, total, v)
end
print(total)
