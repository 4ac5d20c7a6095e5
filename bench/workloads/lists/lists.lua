local list, total = nil, 0
for i = 0, 999 do list = {i, list} end
for _ = 1, io.read("n") do
  local rest = list
  while rest ~= nil do
    total = total + rest[1]
    rest = rest[2]
  end
end
print(total)
