"""The built-in stock with users' on top, and finding it by name."""

import math
import re
from collections.abc import Sequence

from recommender.catalog.stock.names import INSERT, ROD, insert_name, name_key, rod_name, tube_sizes
from recommender.catalog.stock.tables import LAYOUTS, Row, StockTable, built_in_tables
from recommender.model.caching import cached_property
from recommender.model.folding import folded
from recommender.model.inputs.fields import UNCHECKED
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.sentences import listed, say
from recommender.model.quantities.threads import Thread, parse_thread

_SAME_SIZE = 0.03  # mm, for the diameter and the wall together
_BEFORE_A_GRADE = re.compile(r"^(?:property )?(?:class|klasse|güte|grade|gr\.?) ?(?=\S)")
_SAE_GRADE = re.compile(r"^(?:sae )?(?:grade|gr\.?) ?(?=\d+$)")


class Stock:
    """The built-in tables with users' on top. A user's row replaces a built-in one of its name."""

    def __init__(self, own: Sequence[StockTable] = ()) -> None:
        self._own = own
        self.grades = {key: _with_defaults(row) for key, row in self._rows("grades").items()}
        if own:
            self.tubes = self._read_tubes()  # now, so that a fault in them is told at the start

    @cached_property
    def materials(self) -> dict[str, Row]:
        return self._rows("materials")

    @cached_property
    def tubes(self) -> dict[str, Row]:
        return self._read_tubes()

    def _tables(self, sort: str) -> list[StockTable]:
        return [*built_in_tables(sort), *(table for table in self._own if table.sort == sort)]

    def _rows(self, sort: str) -> dict[str, Row]:
        name = LAYOUTS[sort].needed[0]
        return {folded(row[name]): row for table in self._tables(sort) for row in table.rows}

    def _read_tubes(self) -> dict[str, Row]:
        tubes: dict[str, Row] = {}
        for table in self._tables("tubes"):
            tubes |= self._tubes_in(table, is_built_in=all(table is not one for one in self._own))
        return tubes

    def _tubes_in(self, stock: StockTable, is_built_in: bool) -> dict[str, Row]:
        """Each with its material's figures. A built-in one has the system of its table."""
        table, tubes = stock.table, {}
        size = table.column("outer_diameter")
        system = "inch" if size and size.unit == "in" else "metric"
        for index, row in enumerate(stock.rows):
            if material := self.materials.get(folded(row["material"])):
                own = {"system": system if is_built_in else "any", "material": material["material"]}
                own["only_if_asked"] = is_built_in and material.get("stainless", 0.0)
                tubes[name_key(row["part"])] = {"stainless": 0.0} | material | row | own
            else:
                message = self._no_such_material(row["material"])
                table.fault(message, table.place([index], "material"), code="unknown_name")
        table.raise_faults()
        return tubes

    def _no_such_material(self, written: str) -> str:
        return say(
            "{written} is not a known material. Use one of {known}, or add a table of materials"
            " {option:catalog}.",
            written=quoted(written),
            known=", ".join(row["material"] for row in self.materials.values()),
        )

    def material_named(self, written: str) -> str:
        if folded(written) not in self.materials:
            raise InputError(
                self._no_such_material(written), field="materials", code="unknown_name"
            )
        return str(self.materials[folded(written)]["material"])

    def tubes_named(self, written: str, may_be_stainless: bool = False) -> list[Row]:
        """The tube of this name, or every tube of this size, perhaps after a material."""
        if tube := self.tubes.get(name_key(written)):
            return [tube]
        material, _, rest = written.strip().partition(" ")
        tubes = list(self.tubes.values())
        if folded(material) in self.materials:
            tubes, written = [t for t in tubes if folded(t["material"]) == folded(material)], rest
        sizes = tube_sizes(written)
        found = [t for t in tubes if any(_distance(t, size) <= _SAME_SIZE for size in sizes)]
        return found if may_be_stainless else offered_unasked(found) or found

    def require_tubes(self, written: str, may_be_stainless: bool = False) -> list[Row]:
        if found := self.tubes_named(written, may_be_stainless):
            return found
        sizes = tube_sizes(written) or tube_sizes(written.strip().partition(" ")[2])
        hint = "Name one by its diameter and wall, as in 16x1.5 or 5/8 x .049, or as bar 14"
        if sizes:
            near = sorted(
                self.tubes.values(), key=lambda t: min(_distance(t, size) for size in sizes)
            )
            hint = f"The nearest are {listed([tube['part'] for tube in near[:3]])}. Take one"
        message = say(
            "{written} is in no stock. {hint}, or add a table of tubes {option:catalog}.",
            written=quoted(written),
            hint=hint,
        )
        raise InputError(message, field="tubes", code="unknown_name")

    def priced_item(self, written: str) -> str | None:
        """The key of the tube, insert or threaded rod that a price list's row names, if any."""
        if insert := INSERT.fullmatch(written.strip()):
            tubes = self.tubes_named(insert["tube"]) if insert["tube"] else [{"part": ""}]
            thread = _thread_or_none(insert["thread"])
            if thread and len(tubes) == 1:
                return name_key(insert_name(thread.name, thread.hand, tubes[0]["part"]))
        elif rod := ROD.fullmatch(written.strip()):
            thread = _thread_or_none(rod["thread"])
            if thread and (not rod["grade"] or folded(rod["grade"]) in self.grades):
                return name_key(rod_name(thread.name, rod["grade"] or ""))
        elif name_key(written) in self.tubes:
            return name_key(written)
        return None

    def is_cut(self, item: str) -> bool:
        """Whether a `priced_item` goes by the metre."""
        return not item.startswith(name_key(insert_name("")))

    def grade_named(self, written: str, field: str) -> str:
        """The table's own spelling of a grade such as "class 8,8" or "Grade 5"."""
        key = folded(written)
        plain = _BEFORE_A_GRADE.sub("", key).replace(",", ".")
        for one in (key, _SAE_GRADE.sub("sae ", key), plain, plain.replace("sae", "sae ")):
            if one in self.grades:
                return str(self.grades[one]["grade"])
        if key == UNCHECKED:
            return UNCHECKED
        message = say(
            "{written} is not a known grade. Use one of {known} or unchecked, or add a table of"
            " grades {option:catalog}.",
            written=quoted(written),
            known=", ".join(row["grade"] for row in self.grades.values()),
        )
        raise InputError(message, field=field, code="unknown_name")

    def grades_like(self, name: str | None, stainless: bool) -> list[str]:
        """The grades that could be bought in place of this one, weakest first."""
        own = self.grades.get(folded(name or ""), {})
        is_stainless = stainless or bool(own.get("stainless"))
        alike = [
            row
            for row in self.grades.values()
            if row["stainless"] == is_stainless
            and row.get("system") in (None, own.get("system", "metric"))
        ]
        return [row["grade"] for row in sorted(alike, key=lambda row: row["yield"])]


def offered_unasked(tubes: Sequence[Row]) -> list[Row]:
    """The built-in stainless stock is only for a duty that asks for it."""
    return [tube for tube in tubes if not tube["only_if_asked"]]


def _with_defaults(grade: Row) -> Row:
    large = {"large_yield": grade["yield"], "large_ultimate": grade["ultimate"]}
    return {"rolled_curve": 0.0, "stainless": 0.0, "large_over": math.inf, **large} | grade


def _distance(tube: Row, size: tuple[float, float]) -> float:
    return float(abs(tube["outer_diameter"] - size[0]) + abs(tube["wall"] - size[1]))


def _thread_or_none(written: str) -> Thread | None:
    try:
        return parse_thread(written)
    except InputError:
        return None
