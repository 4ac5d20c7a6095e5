local sum = 0
for i = 0, io.read("*n") - 1 do
  sum = 3 * i + 7 - sum
end
print(string.format("%d", sum))
