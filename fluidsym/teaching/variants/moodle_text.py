"""A document as the HTML of a Moodle question: no style sheet, maths for its MathJax filter, pictures attached."""

import base64
import re
from collections.abc import Iterable
from html import escape
from xml.etree.ElementTree import Element, SubElement

from fluidsym.render.document import Block, Bullets, Equation, Grid, Listing, Paragraph, Picture, Section
from fluidsym.render.maths.breaking import rows_of
from fluidsym.render.maths.latex import Latex
from fluidsym.render.maths.text import reads_as_text, to_text
from fluidsym.render.wording import Span, Spans, plain

_MATHS = Latex(in_markdown=True)
# What Moodle would take for a field of a cloze question, for maths, or for one of its files.
_ACTIVE = re.compile(r"\{(?=[0-9]*:|#)|@(?=@)")
# A bank is searched for the statement as it was typed, so only French punctuation keeps its no-break space.
_TIE = re.compile("(?<!«)\u00a0(?![:;?!»])")


class Text:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._html: list[str] = []
        self._files: dict[str, bytes] = {}

    def paragraph(self, spans: Spans, markup: str = "") -> None:
        self._html.append(f"<p>{_spans(spans)}{markup}</p>")

    def add(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            match block:
                case Section(role, title, body):
                    tag = "h5" if role == "step" else "h4"
                    self._html.append(f"<{tag}>{_spans(title)}</{tag}>")
                    self.add(body)
                case Paragraph(spans):
                    self.paragraph(tuple(_TIE.sub(" ", each) if isinstance(each, str) else each for each in spans))
                case Bullets(items) | Listing(run_together=items):
                    self._list(items)
                case Equation(chain, label):
                    self.paragraph((label, " "), _inert(rf"\(\displaystyle {_MATHS.aligned(rows_of(chain))}\)"))
                case Grid(head, rows):
                    lines = [_row("th", head), *(_row("td", cells) for cells in rows)]
                    self._html.append(f'<table class="table table-sm">{"".join(lines)}</table>')
                case Picture(figure, caption, name):
                    self._files[f"{name}.png"] = figure.draw(self.lang, "png")
                    source, words = f"@@PLUGINFILE@@/{name}.png", _inert(plain(caption)).replace('"', "&quot;")
                    self.paragraph((), f'<img src="{source}" alt="{words}" class="img-fluid" width="640">')

    def put_in(self, question: Element, tag: str) -> None:
        element = SubElement(question, tag, format="html")
        SubElement(element, "text").text = "\n".join(self._html)
        for name, content in self._files.items():
            file = SubElement(element, "file", name=name, path="/", encoding="base64")
            file.text = base64.b64encode(content).decode()

    def _list(self, items: Iterable[Spans]) -> None:
        self._html.append(f"<ul>{''.join(f'<li>{_spans(item)}</li>' for item in items)}</ul>")


def _row(tag: str, cells: Iterable[Spans]) -> str:
    return f"<tr>{''.join(f'<{tag}>{_spans(cell)}</{tag}>' for cell in cells)}</tr>"


def _spans(spans: Spans) -> str:
    return _inert("".join(map(_span, spans)))


def _span(span: Span) -> str:
    if isinstance(span, str):
        return re.sub(r"\\(?=[(\[])|\$(?=\$)", "\\g<0>\u2060", span)  # typed text opens no maths
    return to_text(span) if reads_as_text(span) else rf"\({_MATHS.write(span)}\)"


def _inert(text: str) -> str:
    return _ACTIVE.sub(lambda found: f"&#{ord(found[0])};", escape(text, quote=False))
