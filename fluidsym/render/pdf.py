"""A document as PDF, set by Typst, which needs no TeX and brings its own fonts."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import typst

from fluidsym.render.document import (
    Block,
    Bullets,
    Document,
    Equation,
    Grid,
    Listing,
    Paragraph,
    Picture,
    Section,
    pictures,
    with_ties,
)
from fluidsym.render.maths.boxes import Box, is_tall, starts_side
from fluidsym.render.maths.breaking import INDENT, PAGE, parts_of, rows_of
from fluidsym.render.maths.typst import DEFINITIONS, quoted, to_typst
from fluidsym.render.wording import Spans, plain

_STYLE = """
#let ink = rgb("#1f3a5f")
#set page(paper: "a4", margin: 2cm, numbering: "1 / 1")
#set text(font: "New Computer Modern", size: 11pt, hyphenate: false, overhang: false, ligatures: false)
#show regex("\\S{36,}"): word => word.text.clusters().map(box).join()
#show regex("[0-9]+( [0-9]{3})* [A-Za-z°µ]{1,3}\\\\b|[0-9]+( [0-9]{3})+|\\\\S [:;?!»%]|« \\\\S"): box
#show regex("[⁰¹²³⁴-⁹⁻]+"): raised => super(typographic: false, size: 0.7em, baseline: -0.38em,
  raised.text.normalize(form: "nfkc"))
#set par(spacing: 0.95em)
#set list(indent: 0.4em, spacing: 0.75em)
#show heading: set text(fill: ink)
#show heading: set block(above: 1.5em, below: 0.85em)
#show heading.where(level: 1): set text(size: 14.5pt)
#show heading.where(level: 2): set text(size: 12.5pt)
#show heading.where(level: 3): set text(size: 11.5pt)
#let fit(body) = layout(room => {
  let wide = measure(body).width
  if wide <= room.width { body } else { scale(room.width / wide * 100%, reflow: true, box(width: wide + 1pt, body)) }
})
#let bounded(body) = text(top-edge: "bounds", bottom-edge: "bounds", box(body))
#let full(body) = bounded($display(body)$)
#let tall(body) = box(inset: (y: 2pt), full(body))
#let line-of(label, body) = block(above: 0.95em, below: 0.95em, breakable: false,
  fit(box(width: 3.2em, label) + body))
#let under(lead) = context h(measure(full(lead)).width)
#let rule() = block(above: 1.6em, below: -0.6em, sticky: true, line(length: 100%, stroke: 0.4pt + ink))
#let step(title) = block(above: 1.4em, below: 0.85em, sticky: true, strong(title))
#let picture(image, caption) = block(width: 100%, breakable: false, above: 1.5em, below: 1.5em,
  align(center, stack(spacing: 0.7em, image, text(size: 0.9em, caption))))
#let panel(bar, body) = block(width: 100%, inset: (x: 0.9em, y: 0.8em), fill: bar.lighten(94%),
  stroke: (left: 2pt + bar), body)
"""
_PANELS = {"results": "ink", "warnings": 'rgb("#a15c00")', "refusal": 'rgb("#a3261d")'}


def write(document: Document) -> bytes:
    # Typst can read nothing outside this folder.
    with tempfile.TemporaryDirectory() as folder:
        for picture in pictures(document.blocks):
            Path(folder, f"{picture.name}.svg").write_bytes(picture.figure.draw(document.lang, "svg"))
        main = Path(folder, "main.typ")
        main.write_text(_source(document), encoding="utf-8")
        return bytes(typst.compile(str(main), root=folder))


def _source(document: Document) -> str:
    head = [DEFINITIONS, _STYLE, f"#set text(lang: {quoted(document.lang[:2])})"]
    if document.paged:
        head.append("#set page(numbering: none)\n#show heading.where(level: 1): it => pagebreak(weak: true) + it")
    if document.title:
        head.append(f"#set document(title: {quoted(plain(document.title))})")
        head.append(f"#block(below: 1.3em, text(size: 18pt, fill: ink, strong({_spans(document.title)})))")
    return "\n".join((*head, _blocks(document.blocks, document.top_level)))


def _blocks(blocks: Sequence[Block], level: int) -> str:
    written = ((_block(block, level), tied) for block, tied in with_ties(blocks))
    return "".join(
        f"#block(sticky: true, width: 100%, [#{text}])\n\n" if tied else f"#{text}\n\n" for text, tied in written
    )


def _block(block: Block, level: int) -> str:
    match block:
        case Section("step", title, body):
            return f"step({_spans(title)})\n{_blocks(body, level)}"
        case Section(role, title, body):
            inside = _blocks(body, level + 1)
            if role in _PANELS:
                inside = f"#panel({_PANELS[role]}, [{inside}])"
            return "rule()\n#" * (role == "case") + f"heading(level: {level}, {_spans(title)})\n{inside}"
        case Paragraph(spans, "source"):
            return f"par(text(size: 0.9em, emph({_spans(spans)})))"
        case Paragraph(spans):
            return f"par({_spans(spans)})"
        case Bullets(items):
            return f"list({', '.join(map(_spans, items))})"
        case Equation():
            return _equation(block)
        case Listing():
            return _listing(block)
        case Grid():
            return "\n#".join(_grid(grid, widths) for grid, widths in block.split(PAGE))
        case Picture(_, caption, name):
            return f'picture(image("{name}.svg", alt: {quoted(plain(caption))}), {_spans(caption)})'


def _equation(equation: Equation) -> str:
    rows = rows_of(equation.chain, PAGE - 2)
    lead = to_typst(rows[0][0])
    lines = [f"line-of({quoted(equation.label)}, full(${lead}{to_typst(rows[0][1])}$))"]
    for _, right in rows[1:]:
        indent = f"under(${lead}$)" + f" + h({INDENT:g}em)" * (not starts_side(right))
        lines.append(f'line-of("", {indent} + full(${to_typst(right)}$))')
    return "\n#".join(lines)


def _listing(listing: Listing) -> str:
    column = listing.description_width
    cells = []
    for words, chain in listing.entries:
        parts = parts_of(chain.box, PAGE - column - 3)
        cells += [_spans(words, column)] * (column > 0)
        sized = "tall" if is_tall(chain.box) else "box"
        cells.append(" + ".join(f"{sized}($display({to_typst(part)})$)" for part in parts))
    sizes = f"({column:.1f}em, 1fr)" if column else "(1fr,)"
    grid = f"grid(columns: {sizes}, column-gutter: 0.8em, row-gutter: 0.8em, align: horizon, {', '.join(cells)})"
    return _kept_whole(grid, listing.is_short)


def _kept_whole(table: str, is_short: bool) -> str:
    return f"block(breakable: false, {table})" if is_short else table


def _grid(grid: Grid, widths: list[float]) -> str:
    head, *rows = (
        ", ".join(_spans(cell, room) for cell, room in zip(cells, widths, strict=True))
        for cells in (grid.head, *grid.rows)
    )
    parts = (
        f"columns: {len(widths)}, stroke: none, inset: (x: 0.55em, y: 0.42em), align: center + horizon",
        f"table.header(table.hline(stroke: 0.8pt), {head}, table.hline(stroke: 0.4pt))",
        *rows,
        "table.hline(stroke: 0.8pt)",
    )
    return "align(center, " + _kept_whole(f"table({', '.join(parts)})", grid.is_short) + ")"


def _spans(spans: Spans, room: float = PAGE / 2) -> str:
    return f"[{''.join(f'#{quoted(span)};' if isinstance(span, str) else _maths(span, room) for span in spans)}]"


def _maths(box: Box, room: float) -> str:
    parts = parts_of(box, room)
    return "".join(f"#{'bounded' if is_tall(part) else 'box'}(${to_typst(part)}$);" for part in parts)
