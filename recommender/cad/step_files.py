"""An assembly as one STEP file (ISO 10303-21, AP214), since the kernel writes only bare solids."""

import math
import re
from typing import NamedTuple

from recommender.cad.kernel import step_text
from recommender.cad.shapes import Placed, Solid, SolidModel

_NUMBER = re.compile(r"#(\d+)")
_AS_MODELLED = (
    "Millimetres. The origin is the centre of the ball or the pin, x the shank and z the bore."
    " Threads are plain. Grease nipples, lugs, boots, clips and chamfers are left out, so this"
    " is no clearance envelope."
)


class _Product(NamedTuple):
    """The numbers of a solid's entities that an assembly refers to."""

    definition: str
    shape: str
    origin: str
    context: str
    design: str
    space: str


_KINDS = _Product(
    "PRODUCT_DEFINITION",
    "ADVANCED_BREP_SHAPE_REPRESENTATION",
    "AXIS2_PLACEMENT_3D",
    "PRODUCT_CONTEXT",
    "PRODUCT_DEFINITION_CONTEXT",
    "GEOMETRIC_REPRESENTATION_CONTEXT",
)


def step_file(assembly: SolidModel) -> bytes:
    entities = _Entities()
    distinct = dict.fromkeys(piece.solid for piece in assembly.pieces)
    entities.assemble(assembly, {solid: entities.take_in(solid) for solid in distinct})
    remarks = ",\n  ".join(map(_text, (_AS_MODELLED, *assembly.remarks)))
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        f"FILE_DESCRIPTION(({remarks}),'2;1');",
        # With no date, the same input gives the same bytes.
        f"FILE_NAME({_text(assembly.name)},'',(''),(''),'arris','rodend-recommender','');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
        "ENDSEC;",
        "DATA;",
        *entities.lines,
        "ENDSEC;",
        "END-ISO-10303-21;\n",
    ]
    return "\n".join(lines).encode("ascii")


def _text(words: str) -> str:
    """As a STEP string. Quotes, strokes and all that is not plain are written by their codes."""

    def coded(found: re.Match[str]) -> str:
        start, encoding = ("X2", "utf-16-be") if max(found[0]) <= "\uffff" else ("X4", "utf-32-be")
        return f"\\{start}\\{found[0].encode(encoding, 'replace').hex().upper()}\\X0\\"

    return "'" + re.sub(r"(?:[^ -~]|['\\;])+", coded, words) + "'"


class _Entities:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self._last = 0

    def add(self, entity: str) -> str:
        self._last += 1
        self.lines.append(f"#{self._last} = {entity};")
        return f"#{self._last}"

    def take_in(self, solid: Solid) -> _Product:
        """Its name goes in last, so that nothing in a user's text is taken for an entity."""
        data = step_text(solid).partition("DATA;\n")[2].partition("ENDSEC;")[0]
        data = _NUMBER.sub(lambda found: f"#{int(found[1]) + self._last}", data)
        self._last = max(map(int, _NUMBER.findall(data)))
        numbers = (re.findall(rf"(#\d+) = (?:\( )?{kind}\(", data)[0] for kind in _KINDS)
        product, name = _Product(*numbers), _text(solid.name)
        self.lines += data.replace("PRODUCT('arris','arris'", f"PRODUCT({name},{name}").splitlines()
        return product

    def assemble(self, assembly: SolidModel, products: dict[Solid, _Product]) -> None:
        add, name, first = self.add, _text(assembly.name), next(iter(products.values()))
        frames = list(map(self._frame, assembly.pieces))
        product = add(f"PRODUCT({name},{name},'',({first.context}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        whole = add(f"PRODUCT_DEFINITION('design','',{version},{first.design})")
        shape = add(f"SHAPE_REPRESENTATION('',({','.join(frames)}),{first.space})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({self._shape_of(whole)},{shape})")
        for number, (piece, frame) in enumerate(zip(assembly.pieces, frames, strict=True), 1):
            own, title = products[piece.solid], _text(piece.solid.name)
            use = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{title},'',{whole},{own.definition},$)"
            )
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{own.origin},{frame})")
            relation = add(
                f"( REPRESENTATION_RELATIONSHIP('','',{own.shape},{shape})"
                f" REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})"
                " SHAPE_REPRESENTATION_RELATIONSHIP() )"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{self._shape_of(use)})")

    def _shape_of(self, owner: str) -> str:
        return self.add(f"PRODUCT_DEFINITION_SHAPE('','',{owner})")

    def _frame(self, piece: Placed) -> str:
        turn = math.radians(piece.tilt)
        place = self.add(f"CARTESIAN_POINT('',({piece.x:.9f},0.,0.))")
        bore = self.add(f"DIRECTION('',(0.,{-math.sin(turn):.12f},{math.cos(turn):.12f}))")
        shank = self.add(f"DIRECTION('',({piece.facing}.,0.,0.))")
        return self.add(f"AXIS2_PLACEMENT_3D('',{place},{bore},{shank})")
