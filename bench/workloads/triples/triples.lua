local n, count = io.read("n"), 0
for a = 1, n do
  for b = a, n do
    for c = b, n do
      if a * a + b * b == c * c then count = count + 1 end
    end
  end
end
print(count)
