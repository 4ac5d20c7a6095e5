#include <memory>

#include "../checked.hpp"

struct Node {
  std::unique_ptr<Node> left;
  std::unique_ptr<Node> right;
};

static std::unique_ptr<Node> build(Int depth) {
  auto node = std::make_unique<Node>();
  if (depth > 0) *node = {build(sub(depth, 1)), build(sub(depth, 1))};
  return node;
}

static Int count(const Node& tree) { return tree.left ? add(add(1, count(*tree.left)), count(*tree.right)) : 1; }

static Int run(Int deepest) {
  const auto lasting = build(deepest);
  Int total = 0;
  for (Int depth = deepest, rounds = 16; depth >= 4; depth -= 2, rounds = mul(rounds, 4)) {
    for (Int i = 0; i < rounds; ++i) total = add(total, count(*build(depth)));
  }
  return add(total, count(*lasting));
}

int main() { return answer(run); }
