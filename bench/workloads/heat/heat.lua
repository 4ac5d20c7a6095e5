local rod = {}
for i = 1, 1000 do rod[i] = (i - 1) * 0.37 % 5.0 end
for _ = 1, io.read("n") do
  for i = 1, 998 do rod[i + 1] = 0.5 * (rod[i] + rod[i + 2]) end
end
print(string.format("%.17g", rod[501]))
