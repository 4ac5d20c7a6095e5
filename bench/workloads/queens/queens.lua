local function safe(columns, row, column)
  for r = 1, row - 1 do
    local gap = columns[r] - column
    if gap == 0 or gap == row - r or gap == r - row then return false end
  end
  return true
end

local function place(columns, n, row)
  if row > n then return 1 end
  local count = 0
  for column = 1, n do
    if safe(columns, row, column) then
      columns[row] = column
      count = count + place(columns, n, row + 1)
    end
  end
  return count
end

print(string.format("%d", place({}, io.read("*n"), 1)))
