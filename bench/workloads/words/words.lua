local words, total = {"push", "add", "po" .. "p", "multiply"}, 0
for i = 0, io.read("n") - 1 do
  local word = words[i % 4 + 1]
  if word == "push" then total = total + 1
  elseif word == "pop" then total = total + 2
  elseif word < "load" then total = total + 3
  else total = total + #word end
end
print(total)
