"""An xlsx workbook's sheets.

Readers that give only values lose a format's unit, a hidden row and a formula that was never
calculated, and fill memory with empty cells. So the XML is read here, once.
"""

import io
import posixpath
import zipfile
import zlib
from xml.parsers import expat

from recommender.files.source import Source
from recommender.files.workbooks.number_formats import BUILT_IN, says_nothing
from recommender.files.workbooks.sheets import Book, Sheet, SheetReader
from recommender.files.workbooks.xml_events import Attributes, Listener, is_on, unescaped
from recommender.model.messages.errors import InputError

_BYTES_A_CELL = 10
_PACKAGE_LINKS, _USUAL_WORKBOOK = "_rels/.rels", "xl/workbook.xml"


def sheets(source: Source) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            # No entry unpacks to more than it states.
            if sum(entry.file_size for entry in archive.infolist()) > source.limit:
                megabytes = source.limit / 10**6
                raise InputError(
                    f"is over the limit of {megabytes:g} MB once unpacked. Split it.",
                    code="too_large",
                )
            return _sheets(archive, source)
    except InputError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, expat.ExpatError),
        *(LookupError, EOFError, OSError, RuntimeError, ValueError),
    ):
        raise InputError(
            "is not a readable xlsx workbook. Save it again as xlsx or CSV.", code="unreadable_file"
        ) from None


class _Outline(Listener):
    """The elements of a small part by `parent/tag`, and the texts of its shared strings."""

    _WANTED = (
        *("Relationships/Relationship", "sheets/sheet", "workbook/calcPr"),
        *("numFmts/numFmt", "cellXfs/xf", "dxfs/dxf", "fonts/font"),
    )

    def __init__(self) -> None:
        super().__init__()
        self.found: dict[str, list[Attributes]] = {path: [] for path in self._WANTED}
        self.strings: list[str] = []
        self._open = [""]

    def start(self, tag: str, attributes: Attributes) -> None:
        path = f"{self._open[-1]}/{tag}"
        if path in self.found:
            self.found[path].append(attributes)
        elif path == "dxf/numFmt":
            self.found["dxfs/dxf"][-1].update(attributes)
        elif path == "font/strike" and self._open[-2] == "fonts":
            self.found["fonts/font"][-1]["strike"] = attributes.get("val", "1")
        self._open.append(tag)

    def end(self, tag: str) -> None:
        self._open.pop()
        if tag == "si":
            self.strings.append(unescaped(self.taken_text()))


def _sheets(archive: zipfile.ZipFile, source: Source) -> list[Sheet]:
    names = {name.casefold(): name for name in archive.namelist()}
    unread = set(names)

    def read(path: str, listener: Listener) -> None:
        path = posixpath.normpath(path).lstrip("/").casefold()
        unread.remove(path)  # a part that served twice would get round the limit on size
        with archive.open(names[path]) as file:
            listener.read(file)

    package, outline = _Outline(), _Outline()
    if _PACKAGE_LINKS in names:
        read(_PACKAGE_LINKS, package)
    folder, workbook = posixpath.split(_workbook_path(package))
    read(posixpath.join(folder, "_rels", f"{workbook}.rels"), outline)
    read(posixpath.join(folder, workbook), outline)
    links = {link["Id"]: link for link in outline.found["Relationships/Relationship"]}
    for link in links.values():
        is_there = posixpath.basename(link["Target"]).casefold() in map(posixpath.basename, names)
        if link["Type"].endswith(("/styles", "/sharedStrings")) and is_there:
            read(posixpath.join(folder, link["Target"]), outline)
    calculation = next(iter(outline.found["workbook/calcPr"]), {})
    book = _book(outline, is_on(calculation.get("fullCalcOnLoad")), source.limit // _BYTES_A_CELL)
    found = []
    for entry in outline.found["sheets/sheet"]:
        link = links[[value for key, value in entry.items() if key.endswith(":id")].pop()]
        if link["Type"].endswith("/worksheet"):
            found.append(Sheet(entry["name"], entry.get("state", "visible") != "visible"))
            read(posixpath.join(folder, link["Target"]), SheetReader(found[-1], book))
    results = set[bool]().union(*(sheet.formula_results for sheet in found))
    if results == {False}:  # LibreOffice keeps the zeros of a program that could not calculate
        source.warn(
            "stale_formulas",
            "has only formulas that give 0. If they should not, recalculate it in full.",
        )
    elif results and calculation.get("calcMode") == "manual":
        source.warn(
            "stale_formulas",
            "is set to calculate by hand, so its formulas may be stale. Recalculate it.",
        )
    return found


def _workbook_path(package: _Outline) -> str:
    for link in package.found["Relationships/Relationship"]:
        if link["Type"].endswith("/officeDocument"):
            return link["Target"]
    return _USUAL_WORKBOOK


def _book(outline: _Outline, is_uncalculated: bool, most_cells: int) -> Book:
    codes = BUILT_IN | {f["numFmtId"]: f["formatCode"] for f in outline.found["numFmts/numFmt"]}
    telling = {key: code for key, code in codes.items() if not says_nothing(code)}
    styles = enumerate(style.get("numFmtId", "") for style in outline.found["cellXfs/xf"])
    conditionals = enumerate(style.get("formatCode", "0") for style in outline.found["dxfs/dxf"])
    fonts = enumerate(outline.found["fonts/font"])
    struck = {str(number) for number, font in fonts if is_on(font.get("strike"))}
    cell_fonts = enumerate(style.get("fontId") for style in outline.found["cellXfs/xf"])
    return Book(
        outline.strings,
        {str(number): telling[key] for number, key in styles if key in telling},
        frozenset(str(number) for number, code in conditionals if not says_nothing(code)),
        frozenset(str(number) for number, font in cell_fonts if font in struck),
        is_uncalculated,
        most_cells,
        most_cells,
    )
