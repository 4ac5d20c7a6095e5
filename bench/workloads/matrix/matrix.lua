local function matrix(n, step)
  local rows = {}
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = ((i - 1) * step + j - 1) % 10 end
    rows[i] = row
  end
  return rows
end

local n = io.read("*n")
local a, b, c, check = matrix(n, 3), matrix(n, 7), matrix(n, 0), 0
for i = 1, n do
  local a_row, c_row = a[i], c[i]
  for j = 1, n do
    local sum = 0
    for k = 1, n do sum = sum + a_row[k] * b[k][j] end
    c_row[j] = sum
  end
  check = check + c_row[i]
end
print(string.format("%d", check))
