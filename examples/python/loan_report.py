"""A table of a loan's repayments. The arguments are the amount, the yearly interest in per cent, and the years."""
import sys
from typing import NamedTuple


class Year(NamedTuple):
    number: int
    interest: float
    repaid: float
    owed: float


def monthly_payment(amount, rate, months):
    """The fixed payment that leaves nothing owed after the last month."""
    return amount * rate / (1 - (1 + rate) ** -months) if rate else amount / months


def schedule(owed, rate, payment, years):
    for number in range(1, years + 1):
        interest = 0
        for _ in range(12):
            interest += owed * rate
            owed += owed * rate - payment
        yield Year(number, interest, 12 * payment - interest, max(0, owed))


def main(amount="12000", per_cent="5", years="3"):
    # Arguments are always strings.
    amount, rate, years = float(amount), float(per_cent) / 100, int(years)
    payment = monthly_payment(amount, rate / 12, years * 12)
    rows = list(schedule(amount, rate / 12, payment, years))

    # After the colon: a fill and an alignment, a width, `,` for thousands, and the digits after the point.
    print(f"{f' £{amount:,.0f} at {rate:.2%} ':=^42}")
    print(f"{'Year':<6}{'Interest':>12}{'Repaid':>12}{'Owed':>12}")
    for row in rows:
        print(f"{row.number:<6}{row.interest:12,.2f}{row.repaid:12,.2f}{row.owed:12,.2f}")
    print("-" * 42)
    print(f"£{payment:,.2f} a month; £{sum(row.interest for row in rows):,.2f} of interest")


if __name__ == "__main__":
    main(*sys.argv[1:4])

# args: 25000 6.5 4
# expect: ============ £25,000 at 6.50% ============
# expect: Year      Interest      Repaid        Owed
# expect: 1         1,458.47    5,656.02   19,343.98
# expect: 2         1,079.68    6,034.81   13,309.17
# expect: 3           675.51    6,438.97    6,870.20
# expect: 4           244.28    6,870.20        0.00
# expect: ------------------------------------------
# expect: £592.87 a month; £3,457.94 of interest
