"""Whether the limit on lead time is what leaves a machine with no order."""

from bisect import bisect_left

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.failure.possibility import is_possible
from recommender.model.inputs.machine import Machine
from recommender.model.results.bill import MachineDiagnosis, MachineRepair
from recommender.model.results.kits import Objective


def on_the_lead_time(
    engine: Engine, machine: Machine, minimize: Objective, clock: Clock
) -> MachineDiagnosis | None:
    """None if there is no order without that limit either. `engine` has all the offers."""
    days, unlimited = (
        machine.limits.lead_time,
        machine.limits.model_copy(update={"lead_time": None}),
    )
    if not is_possible(engine, machine.model_copy(update={"limits": unlimited}), minimize, clock):
        return None

    def works(longer: int) -> bool:
        in_time = engine.with_prices(engine.prices.within(longer))
        return bool(is_possible(in_time, machine, minimize, clock))

    assert isinstance(days, int)
    longer = [one for one in engine.prices.lead_times() if one > days]
    least = bisect_left(longer, True, key=works)
    summary = f"No order can arrive within {days} days."
    changes: int | None
    if least < len(longer):
        changes, message = longer[least], f"It works with a lead time of {longer[least]} days"
    else:
        summary += " An offer with no lead time does not count, so add those to the price list."
        changes, message = None, "It works with no limit on lead time"
    repair = MachineRepair(joint=None, changes={"lead_time": changes}, part=None, message=message)
    return MachineDiagnosis(summary=summary, conflict=["lead_time"], repairs=[repair], joints=[])
