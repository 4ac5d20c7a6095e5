local residue = 1
for i = 0, io.read("n") - 1 do residue = (residue * 1664525 + i) % 1000000007 end
print(residue)
