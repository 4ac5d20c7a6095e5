# What a shop's owner might write. The host supplies `list_price`, and calls `price` for each order.
BULK = {"tea": 10, "mug": 6}


def line_price(item, count):
    amount = list_price(item) * count
    return amount * 0.9 if count >= BULK.get(item, 100) else amount


def price(order):
    try:
        total = sum(line_price(line["item"], line["count"]) for line in order["lines"])
    except KeyError as error:
        raise ValueError(f"we do not sell {error}")
    notes = []
    coupon = order.get("coupon")
    if coupon == "WELCOME":
        total = max(total - 5, 0)
        notes.append("coupon")
    while coupon == "LOYAL":  # A mistake, which the deadline ends.
        total *= 0.95
    if total < 30:
        total += 4.5
        notes.append("shipping")
    return {"total": round(total, 2), "notes": notes}
