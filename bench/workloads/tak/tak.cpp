#include "../checked.hpp"

static Int tak(Int x, Int y, Int z) {
  return y < x ? tak(tak(sub(x, 1), y, z), tak(sub(y, 1), z, x), tak(sub(z, 1), x, y)) : z;
}

static Int run(Int n) { return tak(mul(3, n), mul(2, n), n); }

int main() { return answer(run); }
