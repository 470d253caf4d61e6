"""What an order is to keep of an earlier one, and what it says of that."""

from recommender.answers.sequence import Answers
from recommender.assemblies.builds import Build
from recommender.catalog.catalog import Catalog
from recommender.machine.revisions.comparing import compared, difference
from recommender.model.inputs.machine import Machine
from recommender.model.messages.notices import warning
from recommender.model.results.bill import BillOfMaterials, Totals
from recommender.model.results.revisions import Keeping

_NONE_IN_COMMON = warning(
    "nothing_to_keep",
    "No joint has the name of one in the earlier order, so nothing is kept. Give them those names.",
)
_NOT_FEWEST = warning(
    "changes_not_proven",
    "Time ran out, so another order may change fewer joints. Let it run longer.",
)


def builds_to_keep(catalog: Catalog, machine: Machine, keep: BillOfMaterials) -> dict[int, Build]:
    """By the joint's place in the machine. A joint is known by its name."""
    earlier = {joint.name: joint for joint in keep.joints}
    named = ((index, earlier.get(name)) for index, name in enumerate(machine.names))
    return {index: build for index, one in named if one and (build := Build.of(catalog, one))}


def with_changes(
    answers: Answers,
    keep: BillOfMaterials,
    bill: BillOfMaterials,
    kept: list[str],
    afresh: Totals | None,
    is_fewest: bool,
) -> BillOfMaterials:
    """`afresh` is the best order that was found with nothing kept."""
    keeping = Keeping(
        kept=kept,
        is_fewest=is_fewest,
        extra_mass=difference(afresh.mass, bill.mass) if afresh else None,
        extra_cost=difference(afresh.cost, bill.cost) if afresh else None,
        earlier_revision=keep.revision,
        mass_change=difference(keep.mass, bill.mass),
        cost_change=difference(keep.cost, bill.cost) if keep.currency == bill.currency else None,
    )
    bill = bill.model_copy(update={"keeping": keeping})
    comparison = compared(answers, keep, bill)
    notices = comparison.notices if is_fewest else [_NOT_FEWEST, *comparison.notices]
    if {joint.name for joint in keep.joints}.isdisjoint(joint.name for joint in bill.joints):
        notices = [_NONE_IN_COMMON, *notices]
    return bill.model_copy(update={"changes": comparison.changes}).noting(notices)
