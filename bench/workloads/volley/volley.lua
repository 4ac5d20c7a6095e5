local answer

local function serve(left, score)
  if left == 0 then return score end
  return answer(left - 1, (score + left) % 1000003)
end

function answer(left, score)
  if left == 0 then return score end
  return serve(left - 1, score + 1)
end

print(serve(io.read("n"), 0))
