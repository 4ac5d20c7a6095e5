#include "frontend/racket/missing_names.hpp"

#include <array>

#include "support/text.hpp"

namespace lockstep {
namespace {

struct Family {
  std::string_view names;  ///< With a space between each two.
  std::string_view advice;
};

constexpr auto families = std::to_array<Family>({
    {"for for* for/fold for*/fold for/sum for/product for/list for*/list for/vector for/and for/or "
     "for/first for/last for-each do in-range in-list in-vector in-naturals range",
     "use `while` or a named `let`"},
    {"module module+ module* require provide", "a program is one file, so write its forms at the top level"},
    {"case match match-let match-define match-lambda case-lambda", "use `cond`"},
    {"list list* cons mcons box vector-immutable values", "use `vector`"},
    {"car cdr caar cadr cdar cddr caddr cdddr mcar mcdr first second third fourth rest last list-ref unbox",
     "keep the data in a vector, and use `vector-ref`"},
    {"set-car! set-cdr! set-mcar! set-mcdr! set-box! list-set", "keep the data in a vector, and use `vector-set!`"},
    {"length", "use `vector-length`"},
    {"list? pair? cons? box?", "use `vector?`"},
    {"make-list build-list build-vector", "use `make-vector`"},
    {"null empty null? empty? map filter foldl foldr append reverse member memq assoc assq remove sort "
     "andmap ormap take drop list-tail list->vector vector->list",
     "it has vectors, but no lists"},
    {"vector-map vector-fill! vector-copy vector-copy! vector-append",
     "write a loop with `vector-ref` and `vector-set!`"},
    {"display write writeln println printf fprintf pretty-print newline", "use `displayln`"},
    {"read-line read-char string->number", "use `read`, which takes an integer"},
    {"string? string-append string-length string-ref string=? substring number->string symbol? "
     "symbol->string string->symbol char? format gensym quote quasiquote",
     "it has no strings, characters or symbols"},
    {"eqv?", "use `eq?`"},
    {"number? natural? exact-nonnegative-integer? real? rational? exact-integer? fixnum?", "use `integer?`"},
    {"false?", "use `not`"},
    {"fx+", "use `+`"},
    {"fx-", "use `-`"},
    {"fx* sqr expt", "use `*`"},
    {"sqrt integer-sqrt exp log sin cos tan floor ceiling round truncate exact->inexact inexact->exact pi",
     "its only numbers are integers, with `+ - * quotient remainder modulo`"},
    {"define-struct", "use `struct`"},
    {"let-values let*-values define-values local let: begin0", "use `let`"},
    {"letrec-values", "use `letrec`"},
    {"define:", "use `define`"},
    {"ann cast", "use `inject` and `project`"},
    {"thunk make-hash hash hash-ref hash-set hash-set! hash-has-key? dict-ref dict-set set set-add set-member? "
     "apply compose curry identity const error raise with-handlers exit assert call/cc "
     "call-with-current-continuation let/cc parameterize make-parameter delay force eval define-syntax "
     "define-syntax-rule syntax-rules define-type time random gcd lcm sgn xor nand nor bitwise-and "
     "bitwise-ior bitwise-xor bitwise-not arithmetic-shift quotient/remainder check-equal? check-expect "
     "class new send",
     ""},
});

}  // namespace

std::optional<std::string_view> advice_for_racket_name(std::string_view name) {
  const std::string word = concat(' ', name, ' ');
  for (const Family& family : families) {
    if (concat(' ', family.names, ' ').find(word) != std::string::npos) return family.advice;
  }
  return std::nullopt;
}

}  // namespace lockstep
