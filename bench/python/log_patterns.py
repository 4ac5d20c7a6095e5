"""Picks a web server's log apart with regular expressions."""
import re

ENTRY = re.compile(r'(?P<host>\d+(?:\.\d+){3}) - (\w+) \[([^\]]+)\] "(GET|POST) (\S+)" (\d{3}) (\d+)')
PAGES = ["/index.html", "/shop/cart?item=42&size=large", "/images/logo_small.png", "/api/v2/users/1234/orders"]


def main(count: int) -> None:
    lines = [
        f'10.{at % 256}.{at % 7}.{at % 199} - user{at % 50} [{1 + at % 28}/Mar/2024:{at % 24}:{at % 60}] '
        f'"{"POST" if at % 5 == 0 else "GET"} {PAGES[at % 4]}" {404 if at % 9 == 0 else 200} {at * 37 % 5000}'
        for at in range(count)
    ]
    sent = words = 0
    hosts = set()
    for line in lines:
        if (entry := ENTRY.match(line)) and entry.group(6) == "200":
            hosts.add(entry["host"])
            sent += int(entry.group(7))
            words += len(re.split(r"[/?&=._]+", entry.group(5)))
        if re.search(r"\.(png|jpe?g)\b", line):
            words += len(re.findall(r"[a-z]+", line))
    log = "\n".join(lines)
    hidden = re.sub(r"user(\d+)", r"u\1", log)
    doubled = re.sub(r"/(\d+)/", lambda found: f"/{2 * int(found.group(1))}/", hidden)
    print(len(hosts), sent, words, len(doubled), sum(each.end() - each.start() for each in re.finditer(r"\d+:\d+", log)))


main(int(input()))
