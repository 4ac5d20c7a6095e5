#include "../checked.hpp"

static Int fib(Int n) { return n < 2 ? n : add(fib(sub(n, 1)), fib(sub(n, 2))); }

int main() { return answer(fib); }
