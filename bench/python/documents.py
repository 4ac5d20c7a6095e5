"""Writes, reads and changes JSON documents."""
import json
from typing import Any


def make_document(number: int) -> dict[str, Any]:
    return {
        "id": number,
        "title": f'Report "{number}" on the state of things',
        "draft": number % 3 == 0,
        "owner": None if number % 4 == 0 else {"name": f"Zoë {number % 40}", "roles": ["author", "editor"]},
        "sections": [{"heading": f"Part {at}", "words": number * at % 900, "score": at / 8} for at in range(6)],
    }


def main(count: int) -> None:
    size = words = 0
    for first in range(0, count, 50):
        text = json.dumps([make_document(number) for number in range(first, first + 50)])
        documents = json.loads(text)
        for document in documents:
            document["words"] = sum(section["words"] for section in document["sections"])
            words += json.loads(json.dumps(document, sort_keys=True))["words"]
        size += len(text) + len(json.dumps(documents[0], indent=2))
    print(size, words)


main(int(input()))
