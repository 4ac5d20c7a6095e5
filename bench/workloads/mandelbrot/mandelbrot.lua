local size, total = io.read("n"), 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    local cx, cy = 3.0 * column / size - 2.0, 2.0 * row / size - 1.0
    local x, y, i = 0.0, 0.0, 0
    while i < 200 and x * x + y * y <= 4.0 do
      local next = x * x - y * y + cx
      y = 2 * x * y + cy
      x = next
      i = i + 1
    end
    total = total + i
  end
end
print(total)
