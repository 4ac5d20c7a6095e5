# SHA-512, which a text goes through to become a seed. No fixnum holds its 64-bit words, so each is a pair of halves.
from ...core.numbers import integer_of_text
from ...core.primitives import list_append
from ._twister import _WORD_MASK

# The first 64 bits after the point, in the square roots of the first 8 primes and in the cube roots of the first 80.
_SQUARE_ROOTS = (
    "6a09e667f3bcc908bb67ae8584caa73b3c6ef372fe94f82ba54ff53a5f1d36f1510e527fade682d19b05688c2b3e6c1f1f83d9abfb41bd6b"
    "5be0cd19137e2179"
)
_CUBE_ROOTS = (
    "428a2f98d728ae227137449123ef65cdb5c0fbcfec4d3b2fe9b5dba58189dbbc3956c25bf348b53859f111f1b605d019923f82a4af194f9b"
    "ab1c5ed5da6d8118d807aa98a303024212835b0145706fbe243185be4ee4b28c550c7dc3d5ffb4e272be5d74f27b896f80deb1fe3b1696b1"
    "9bdc06a725c71235c19bf174cf692694e49b69c19ef14ad2efbe4786384f25e30fc19dc68b8cd5b5240ca1cc77ac9c652de92c6f592b0275"
    "4a7484aa6ea6e4835cb0a9dcbd41fbd476f988da831153b5983e5152ee66dfaba831c66d2db43210b00327c898fb213fbf597fc7beef0ee4"
    "c6e00bf33da88fc2d5a79147930aa72506ca6351e003826f142929670a0e6e7027b70a8546d22ffc2e1b21385c26c9264d2c6dfc5ac42aed"
    "53380d139d95b3df650a73548baf63de766a0abb3c77b2a881c2c92e47edaee692722c851482353ba2bfe8a14cf10364a81a664bbc423001"
    "c24b8b70d0f89791c76c51a30654be30d192e819d6ef5218d69906245565a910f40e35855771202a106aa07032bbd1b819a4c116b8d2d0c8"
    "1e376c085141ab532748774cdf8eeb9934b0bcb5e19b48a8391c0cb3c5c95a634ed8aa4ae3418acb5b9cca4f7763e373682e6ff3d6b2b8a3"
    "748f82ee5defb2fc78a5636f43172f6084c87814a1f0ab728cc702081a6439ec90befffa23631e28a4506cebde82bde9bef9a3f7b2c67915"
    "c67178f2e372532bca273eceea26619cd186b8c721c0c207eada7dd6cde0eb1ef57d4f7fee6ed17806f067aa72176fba0a637dc5a2c898a6"
    "113f9804bef90dae1b710b35131c471b28db77f523047d8432caab7b40c724933c9ebe0a15c9bebc431d67c49c100d4c4cc5d4becb3e42b6"
    "597f299cfc657e2a5fcb6fab3ad6faec6c44198c4a475817"
)


def _half_in(digits: str, at: int) -> int:
    return integer_of_text(digits[8 * at : 8 * at + 8], 16)


def _pair_in(digits: str, at: int) -> tuple[int, int]:
    return _half_in(digits, 2 * at), _half_in(digits, 2 * at + 1)


def _added(*pairs: tuple[int, int]) -> tuple[int, int]:
    high = low = 0
    for pair in pairs:
        high += pair[0]
        low += pair[1]
    return (high + (low >> 32)) & _WORD_MASK, low & _WORD_MASK


def _stirred(pair: tuple[int, int], turns: tuple[int, ...], shift: int) -> tuple[int, int]:
    """The exclusive or of its turns to the right, and of a shift to the right unless that is 0."""
    high = low = 0
    for turn in turns:
        upper, lower = pair if turn < 32 else (pair[1], pair[0])
        bits = turn & 31
        leaving = (1 << bits) - 1
        high ^= upper >> bits | (lower & leaving) << (32 - bits)
        low ^= lower >> bits | (upper & leaving) << (32 - bits)
    if shift == 0:
        return high, low
    return high ^ pair[0] >> shift, low ^ (pair[1] >> shift | (pair[0] & (1 << shift) - 1) << (32 - shift))


def _digest_block(state: list[tuple[int, int]], schedule: list[tuple[int, int]]) -> list[tuple[int, int]]:
    for at in range(16, 80):
        far, near = _stirred(schedule[at - 15], (1, 8), 7), _stirred(schedule[at - 2], (19, 61), 6)
        list_append(schedule, _added(schedule[at - 16], far, schedule[at - 7], near))
    a, b, c, d, e, f, g, h = state
    for at in range(80):
        choice = e[0] & f[0] | ~e[0] & g[0], e[1] & f[1] | ~e[1] & g[1]
        majority = a[0] & b[0] | c[0] & (a[0] | b[0]), a[1] & b[1] | c[1] & (a[1] | b[1])
        mixed = _added(h, _stirred(e, (14, 18, 41), 0), choice, _pair_in(_CUBE_ROOTS, at), schedule[at])
        e, f, g, h = _added(d, mixed), e, f, g
        a, b, c, d = _added(mixed, _stirred(a, (28, 34, 39), 0), majority), a, b, c
    changes = a, b, c, d, e, f, g, h
    return [_added(state[at], changes[at]) for at in range(8)]


def _words_of(octets: list[int]) -> list[int]:
    """Big-endian, from a multiple of four."""
    starts = range(0, len(octets), 4)
    return [octets[at] << 24 | octets[at + 1] << 16 | octets[at + 2] << 8 | octets[at + 3] for at in starts]


def _sha512(octets: list[int]) -> list[int]:
    """As 16 words of 32 bits."""
    bits = 8 * len(octets)
    words = _words_of(octets + [0x80] + [0] * ((111 - len(octets)) % 128)) + [0, 0, bits >> 32, bits & _WORD_MASK]
    state = [_pair_in(_SQUARE_ROOTS, at) for at in range(8)]
    for start in range(0, len(words), 32):
        state = _digest_block(state, [(words[at], words[at + 1]) for at in range(start, start + 32, 2)])
    return [half for pair in state for half in pair]
