"""A document as a Word file, with its own styles and with equations that can be edited."""

import io
from collections.abc import Sequence

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.image.image import Image
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.shared import Cm, Emu, Pt, RGBColor
from docx.table import Table
from docx.text.paragraph import Paragraph as WordParagraph

from fluidsym.render.document import (
    PADDING,
    Block,
    Bullets,
    Document,
    Equation,
    Grid,
    Listing,
    Paragraph,
    Picture,
    Section,
    with_ties,
)
from fluidsym.render.maths.boxes import SPACE, Atom, Box, row, starts_side
from fluidsym.render.maths.breaking import INDENT, PAGE, rows_of, width
from fluidsym.render.maths.notation import Chain
from fluidsym.render.maths.omml import to_omml
from fluidsym.render.maths.text import reads_as_text
from fluidsym.render.wording import Spans, plain

_EM = 11  # points
_MARGIN = 3.0  # of an equation, in ems; its label stands there
_SLACK = 1.25  # for columns: where Word's font is missing, a wider one takes its place
_INK = RGBColor(0x1F, 0x3A, 0x5F)
# Size, then the space before and after, in points.
_STYLES = {
    "Normal": (_EM, 0, 6),
    "Title": (20, 0, 10),
    "Heading 1": (15, 20, 6),
    "Heading 2": (13, 14, 4),
    "Heading 3": (12, 12, 4),
    "Step": (_EM, 10, 4),
    "Equation": (_EM, 2, 4),
    "Cell": (_EM, 1.5, 1.5),
    "Caption": (10, 2, 10),
}


def write(document: Document) -> bytes:
    file = _blank(document)
    if document.title:
        _fill(file.add_paragraph(style="Title"), document.title)
    _add(file, document.blocks, document.top_level, document.lang)
    content = io.BytesIO()
    file.save(content)
    return content.getvalue()


def _blank(document: Document) -> WordFile:
    file = docx.Document()
    properties = file.core_properties
    properties.title, properties.language = plain(document.title)[:255], document.lang
    properties.author = properties.comments = ""
    page = file.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2)
    for name, (size, before, after) in _STYLES.items():
        if name not in file.styles:
            file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = file.styles["Normal"]
        style = file.styles[name]
        style.font.size = Pt(size)
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
        style.paragraph_format.line_spacing = 1.05
        if name.startswith(("Title", "Heading", "Caption")):
            style.font.color.rgb = _INK
    file.styles["Step"].font.bold = file.styles["Step"].paragraph_format.keep_with_next = True
    file.styles["Caption"].font.bold = False
    file.styles["Heading 1"].paragraph_format.page_break_before = document.paged or None
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), document.lang)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _append(footer, f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
    return file


def _add(file: WordFile, blocks: Sequence[Block], level: int, lang: str) -> None:
    for block, tied in with_ties(blocks):
        match block:
            case Section(role, title, body):
                _fill(file.add_paragraph(style="Step" if role == "step" else f"Heading {min(level, 3)}"), title)
                _add(file, body, level + 1, lang)
            case Paragraph(spans, role):
                paragraph = _fill(file.add_paragraph(), spans)
                paragraph.paragraph_format.keep_with_next = tied or None
                for run in paragraph.runs if role == "source" else ():
                    run.italic = True
                if role == "verdict":
                    paragraph.paragraph_format.space_before = Pt(6)
            case Bullets(items):
                for item in items:
                    _fill(file.add_paragraph(style="List Bullet"), item)
            case Equation():
                _equation(file, block, tied)
            case Listing():
                _listing(file, block)
            case Grid():
                for grid, widths in block.split(PAGE):
                    _grid(file, grid, widths)
            case Picture():
                _picture(file, block, lang)


def _append(paragraph: WordParagraph, xml: str) -> None:
    paragraph._p.append(parse_xml(xml))


def _fill(paragraph: WordParagraph, spans: Spans) -> WordParagraph:
    for span in spans:
        if isinstance(span, str) or reads_as_text(span):
            paragraph.add_run(plain([span]))
        else:
            _append(paragraph, to_omml(span))
    return paragraph


def _indented_rows(chain: Chain, room: float) -> list[tuple[float, Box]]:
    (lead, first), *others = rows_of(chain, room)
    return [(0, row(lead, first)), *((width(lead) + INDENT * (not starts_side(right)), right) for _, right in others)]


def _equation(file: WordFile, equation: Equation, tied: bool) -> None:
    for index, (indent, box) in enumerate(_indented_rows(equation.chain, PAGE - _MARGIN - 1)):
        # Beside ordinary text, Word would set the equation small, so the label is part of it.
        labelled = bool(equation.label) and index == 0
        paragraph = file.add_paragraph(style="Equation")
        paragraph.paragraph_format.keep_with_next = tied or None
        paragraph.paragraph_format.left_indent = Pt(0 if labelled else (_MARGIN + indent) * _EM)
        _append(paragraph, to_omml(row(Atom("name", equation.label), SPACE, SPACE, box) if labelled else box, True))


def _table(file: WordFile, count: int, widths: Sequence[float]) -> Table:
    table: Table = file.add_table(count, len(widths))
    table.autofit = False
    for column, room in zip(table.columns, widths, strict=True):
        column.width = Pt(room * _EM)
    for cells in table.rows:
        for cell, room in zip(cells.cells, widths, strict=True):
            cell.width, cell.vertical_alignment = Pt(room * _EM), WD_CELL_VERTICAL_ALIGNMENT.CENTER
    return table


def _listing(file: WordFile, listing: Listing) -> None:
    column = min(listing.description_width * _SLACK, max(listing.description_width, PAGE / 2)) + PADDING
    table = _table(file, len(listing.entries), (column, PAGE + 1 - column))
    style = file.styles["Cell"]
    for cells, (words, chain) in zip(table.rows, listing.entries, strict=True):
        left, right = cells.cells
        _fill(left.paragraphs[0], words).style = style
        for index, (indent, box) in enumerate(_indented_rows(chain, PAGE - column - 1)):
            paragraph = right.add_paragraph() if index else right.paragraphs[0]
            paragraph.style, paragraph.paragraph_format.left_indent = style, Pt(indent * _EM)
            _append(paragraph, to_omml(box, display=True))


def _grid(file: WordFile, grid: Grid, widths: list[float]) -> None:
    padding = PADDING + 0.2
    stretch = max(1.0, min(_SLACK, (PAGE + 1 - padding * len(widths)) / (sum(widths) or 1)))
    table = _table(file, 1 + len(grid.rows), [room * stretch + padding for room in widths])
    table.style, table.alignment = "Table Grid", WD_TABLE_ALIGNMENT.CENTER
    table.rows[0]._tr.get_or_add_trPr().append(parse_xml(f"<w:tblHeader {nsdecls('w')}/>"))
    style = file.styles["Cell"].style_id
    for cells, contents in zip(table.rows, (grid.head, *grid.rows), strict=True):
        for cell, spans in zip(cells.cells, contents, strict=True):
            paragraph = _fill(cell.paragraphs[0], spans)
            # By its id: looking a style up for each of a network's thousands of cells takes seconds.
            paragraph._p.style, paragraph.alignment = style, WD_ALIGN_PARAGRAPH.CENTER
            if grid.is_short and contents not in grid.rows[-1:]:
                paragraph.paragraph_format.keep_with_next = True
    file.add_paragraph(style="Cell")


def _picture(file: WordFile, picture: Picture, lang: str) -> None:
    png = picture.figure.draw(lang, "png")
    image = Image.from_blob(png)
    scale = min(1, Cm(17) / image.width, Cm(12) / image.height)
    paragraph = file.add_paragraph()
    shape = paragraph.add_run().add_picture(io.BytesIO(png), width=Emu(int(image.width * scale)))
    shape._inline.docPr.set("descr", plain(picture.caption))
    paragraph.paragraph_format.keep_with_next, paragraph.paragraph_format.space_before = True, Pt(10)
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _fill(file.add_paragraph(style="Caption"), picture.caption).alignment = WD_ALIGN_PARAGRAPH.CENTER
