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
    {"car cdr caar cadr cdar cddr caaar caadr cadar cdaar cdadr cddar caddr cdddr cadddr cddddr mcar mcdr first second "
     "third fourth fifth rest last list-ref unbox",
     "keep the data in a vector, and use `vector-ref`"},
    {"set-car! set-cdr! set-mcar! set-mcdr! set-box! list-set", "keep the data in a vector, and use `vector-set!`"},
    {"length", "use `vector-length`"},
    {"list? pair? cons? box?", "use `vector?`"},
    {"make-list build-list build-vector", "use `make-vector`"},
    {"null empty null? empty? map filter foldl foldr append reverse member memq assoc assq remove sort andmap ormap "
     "take drop list-tail list->vector vector->list append* append-map filter-map filter-not flatten partition "
     "argmin argmax index-of findf assv assf memv memf remq remv remove* remove-duplicates take-right drop-right "
     "split-at last-pair add-between shuffle list->set set->list hash->list",
     "it has vectors, but no lists"},
    {"vector-map vector-fill! vector-copy vector-copy! vector-append",
     "write a loop with `vector-ref` and `vector-set!`"},
    {"display write writeln println printf fprintf pretty-print newline", "use `displayln`"},
    {"read-line read-char string->number", "use `read`, which takes an integer"},
    {"string? string-append string-length string-ref string=? substring number->string symbol? symbol->string "
     "string->symbol char? format gensym quote quasiquote unquote unquote-splicing string make-string build-string "
     "string->list list->string string-set! string-copy string-copy! string-fill! string-append* string-join "
     "string-split string-trim string-replace string-normalize-spaces string-upcase string-downcase string-titlecase "
     "string-contains? string-prefix? string-suffix? non-empty-string? string<? string>? string<=? string>=? "
     "string-ci=? string-ci<? string-ci>? string->keyword keyword->string keyword? symbol=? symbol<? char->integer "
     "integer->char char=? char<? char>? char<=? char>=? char-ci=? char-upcase char-downcase char-alphabetic? "
     "char-numeric? char-whitespace? char-upper-case? char-lower-case? in-string ~a ~s ~v ~r bytes bytes? make-bytes "
     "bytes-ref bytes-length bytes->list list->bytes string->bytes/utf-8 bytes->string/utf-8 regexp pregexp "
     "regexp-match regexp-match? regexp-split regexp-replace regexp-replace*",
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
    {"thunk make-hash hash hash-ref hash-set hash-set! hash-has-key? hash-remove hash-remove! hash-update "
     "hash-update! hash-keys hash-values hash-count hash? dict-ref dict-set set set-add set-member? apply compose "
     "curry identity const error raise with-handlers exit assert call/cc call-with-current-continuation let/cc "
     "parameterize make-parameter delay force eval define-syntax define-syntax-rule syntax-rules define-type time "
     "random gcd lcm sgn xor nand nor bitwise-and bitwise-ior bitwise-xor bitwise-not arithmetic-shift "
     "quotient/remainder check-equal? check-expect class new send",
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
