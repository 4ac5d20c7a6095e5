local function flips(start, p, n)
  local count = 0
  for i = 1, n do p[i] = start[i] end
  while p[1] > 1 do
    local low, high = 1, p[1]
    while low < high do
      p[low], p[high] = p[high], p[low]
      low, high = low + 1, high - 1
    end
    count = count + 1
  end
  return count
end

local n, order, scratch, turns, total = io.read("*n"), {}, {}, {}, 0
for i = 1, n do order[i], turns[i] = i, 1 end
local i = 2
while i <= n do
  if turns[i] < i then
    local j = i % 2 == 1 and 1 or turns[i]
    order[j], order[i] = order[i], order[j]
    total = total + flips(order, scratch, n)
    turns[i] = turns[i] + 1
    i = 2
  else
    turns[i] = 1
    i = i + 1
  end
end
print(string.format("%d", total))
