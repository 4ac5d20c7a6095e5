// Included before all else by the linter and the `libcxx` preset. On macOS `int64_t` is `long long` while `size_t` is
// `unsigned long`, so code that takes one for the other builds only on Linux. This makes glibc's types the same as
// macOS's.
#pragma once

#define _BITS_STDINT_INTN_H 1
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;

#define _BITS_STDINT_UINTN_H 1
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef unsigned long long uint64_t;
