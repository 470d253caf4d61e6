"""Reading a workbook's XML as a stream, whatever its prefixes and the order of its attributes."""

import re
from collections.abc import Callable
from typing import IO
from xml.parsers import expat

Attributes = dict[str, str]
_ESCAPE = re.compile(r"_x([0-9A-Ca-c][0-9A-Fa-f]{3})_")


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


# A raised footnote mark, or a figure that is struck out, must not join the number beside it.
def _raised(text: str) -> str:
    return text.translate(str.maketrans("0123456789)", "⁰¹²³⁴⁵⁶⁷⁸⁹⁾"))


def _struck(text: str) -> str:
    return "".join(f"{character}\u0336" for character in text)


class Listener:
    """Told of each element by its local name. It gathers the text of `v`, `t` and `sqref`."""

    def __init__(self) -> None:
        self._pieces: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        """An element opens."""

    def end(self, tag: str) -> None:
        """An element closes."""

    def taken_text(self) -> str:
        text = "".join(self._pieces)
        self._pieces.clear()
        return text

    def read(self, file: IO[bytes]) -> None:
        """Raises `ValueError` or `expat.ExpatError` for what is not a workbook's XML."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        keep = self._pieces.append
        in_phonetics = False
        look: Callable[[str], str] = str

        def start(name: str, attributes: Attributes) -> None:
            nonlocal in_phonetics, look
            tag = name.rpartition(":")[2]
            if tag in ("v", "t", "sqref") and not in_phonetics:
                parser.CharacterDataHandler = keep if look is str else lambda t: keep(look(t))
            elif tag == "rPh":
                in_phonetics = True
            elif tag in ("r", "si", "c"):
                look = str
            elif tag == "strike" and is_on(attributes.get("val", "1")):
                look = _struck
            elif tag == "vertAlign" and attributes.get("val") == "superscript":
                look = _raised
            self.start(tag, attributes)

        def end(name: str) -> None:
            nonlocal in_phonetics
            tag = name.rpartition(":")[2]
            in_phonetics &= tag != "rPh"
            parser.CharacterDataHandler = None
            self.end(tag)

        def refuse(*_: object) -> None:
            raise ValueError("a document type could define entities that swell without end")

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.StartDoctypeDeclHandler = refuse
        parser.ParseFile(file)
