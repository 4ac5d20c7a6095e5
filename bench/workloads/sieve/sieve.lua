local function count_primes(limit)
  local prime, count = {}, 0
  for i = 1, limit do prime[i] = true end
  for i = 2, limit do
    if prime[i] then
      count = count + 1
      for j = i * i, limit, i do prime[j] = false end
    end
  end
  return count
end

local total = 0
for _ = 1, io.read("*n") do total = total + count_primes(100000) end
print(string.format("%d", total))
