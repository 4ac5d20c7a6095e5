local function sort(v, low, high)
  if low >= high then return end
  local pivot, i, j = v[(low + high) // 2], low, high
  while i <= j do
    while v[i] < pivot do i = i + 1 end
    while v[j] > pivot do j = j - 1 end
    if i <= j then
      v[i], v[j] = v[j], v[i]
      i, j = i + 1, j - 1
    end
  end
  sort(v, low, j)
  return sort(v, i, high)
end

local n, v, seed, check = io.read("*n"), {}, 1, 0
for i = 1, n do
  seed = seed * 16807 % 2147483647
  v[i] = seed
end
sort(v, 1, n)
for i = 1, n do check = (check * 31 + v[i]) % 1000000007 end
print(string.format("%d", check))
