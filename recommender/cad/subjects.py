"""What can be modelled: a part's code, a kit, a link, or a whole bill of materials."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from recommender.cad import assemblies
from recommender.cad.exports import CadFile, as_step, as_zip
from recommender.cad.shapes import SolidModel
from recommender.model.inputs.fields import DUTY_FIELDS, ENDS
from recommender.model.messages.errors import InputError
from recommender.model.results.bill import BillOfMaterials, JointChoice
from recommender.model.results.kits import Kit, Line
from recommender.model.results.links import Link
from recommender.model.results.lookups import PartSheet


class Modeller(NamedTuple):
    show: Callable[[str], PartSheet]
    check: Callable[[str, Mapping[str, Any]], Kit]

    def file(self, subject: str | Kit | Link | BillOfMaterials, tilts: Sequence[float]) -> CadFile:
        if isinstance(subject, BillOfMaterials):
            if not subject.joints:
                raise InputError("There is no order, so there is nothing to model.", code="missing")
            return as_zip(map(self._of_joint, subject.joints))
        if isinstance(subject, Link):
            return as_step(assemblies.of_link(subject, self._sheet, tilts))
        if isinstance(subject, Kit):
            return as_step(assemblies.of_kit(subject, subject.lines, self._sheet, tilts[0]))
        return as_step(assemblies.of_part(self.show(subject), tilts[0]))

    def _sheet(self, line: Line) -> PartSheet:
        return self.show(f"{line.maker} {line.part}".strip())

    def _of_joint(self, joint: JointChoice) -> SolidModel:
        tilt = joint.duty.get("tilt") or 0.0
        if joint.whole_link and joint.whole_link.leg:  # whose tube is trimmed to fit
            end = joint.whole_link.ends[0]
            return assemblies.of_kit(end, end.lines, self._sheet, tilt)
        if joint.whole_link:
            tilts = [joint.duty.get(end, {}).get("tilt", tilt) for end in ENDS]
            return assemblies.of_link(joint.whole_link, self._sheet, tilts)
        duty = {name: value for name, value in joint.duty.items() if name in DUTY_FIELDS}
        kit = self.check(f"{joint.maker} {joint.part}".strip(), duty)
        return assemblies.of_kit(kit, joint.lines, self._sheet, tilt)
