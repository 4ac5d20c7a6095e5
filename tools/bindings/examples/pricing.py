"""Prices orders with rules that are not trusted. Usage: python3 pricing.py rules.py shop.json"""
import json
import sys
from pathlib import Path

import lockstep


def main(rules: Path, shop_file: Path) -> None:
    shop = json.loads(shop_file.read_text())
    program = lockstep.Program(rules.read_text(), file_name=rules.name)
    # The script can catch the KeyError of an item that has no price.
    functions = {"list_price": lambda item: shop["prices"][item]}
    vm = lockstep.Vm(program, functions=functions, timeout=0.25, limits=lockstep.Limits(fuel=None))
    vm.run()
    for order in shop["orders"]:
        try:
            bill = vm.call("price", order)
            print(f"{order['id']}: {bill['total']:.2f}", *bill["notes"])
        except lockstep.Error as error:
            is_refusal = error.exception_class == "ValueError"
            print(f"{order['id']}:", f"refused: {error.exception_message}" if is_refusal else f"error[{error.kind}]")


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]))
    except lockstep.Error as error:
        sys.exit(str(error))
