local function build(depth)
  if depth == 0 then return { false, false } end
  return { build(depth - 1), build(depth - 1) }
end

local function count(tree)
  if not tree[1] then return 1 end
  return 1 + count(tree[1]) + count(tree[2])
end

local deepest = io.read("*n")
local lasting, total, rounds = build(deepest), 0, 16
for depth = deepest, 4, -2 do
  for _ = 1, rounds do total = total + count(build(depth)) end
  rounds = rounds * 4
end
print(string.format("%d", total + count(lasting)))
