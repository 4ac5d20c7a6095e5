local function height(x) return 4 / (1 + x * x) end

local strips, area = io.read("n"), 0
local width = 1 / strips
for i = 0, strips - 1 do area = area + height((i + 0.5) * width) * width end
print(string.format("%.17g", area))
