"""Results as a table in Markdown, or as one of the README's charts in SVG."""

from xml.sax.saxutils import escape

BAR_HEIGHT = 22
ROW_HEIGHT = 32
LEFT = 130
FULL_WIDTH = 480


def print_table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


def draw(times: dict[str, float], caption: str) -> str:
    """One bar for each implementation. `times` are relative to Lockstep's."""
    rows = sorted(times.items(), key=lambda row: row[1])
    height = 52 + ROW_HEIGHT * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="680" height="{height}" font-family="sans-serif" font-size="14">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="12" y="24" fill="#374151">{escape(caption)}</text>',
    ]
    for index, (name, time) in enumerate(rows):
        top = 42 + ROW_HEIGHT * index
        width = FULL_WIDTH * time / rows[-1][1]
        colour = "#2563eb" if name.startswith("Lockstep") else "#9ca3af"
        parts += [
            f'<text x="{LEFT - 10}" y="{top + 16}" text-anchor="end">{escape(name)}</text>',
            f'<rect x="{LEFT}" y="{top}" width="{width:.1f}" height="{BAR_HEIGHT}" fill="{colour}"/>',
            f'<text x="{LEFT + width + 8:.1f}" y="{top + 16}">{time:.1f}×</text>',
        ]
    return "\n".join(parts) + "\n</svg>\n"
