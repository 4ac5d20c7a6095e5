local function share(i) return 101 % (i % 3) end

local total = 0
for i = 0, io.read("n") - 1 do
  local worked, value = pcall(share, i)
  total = total + (worked and value or 5)
end
print(total)
