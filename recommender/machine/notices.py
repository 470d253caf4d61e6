"""What an order tells of the machine's files and joints."""

from recommender.answers.replacing.comparisons import Comparer
from recommender.answers.sequence import Answers
from recommender.engine.duties.cylinders import notices_on_a_cylinder
from recommender.engine.screening import Engine
from recommender.model.inputs.fields import SIGNS
from recommender.model.inputs.machine import SIGNS_ASSUMED, Machine
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.messages.ways_out import Option
from recommender.model.quantities.money import money_text
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.kits import Objective

_MOST_LINKS_TRIED = 12  # and one for each second of the time limit, as each takes two searches


def notices_on(
    answers: Answers, machine: Machine, minimize: Objective, seconds: float
) -> list[Notice]:
    notices = machine.all_notices()
    for place, notice in enumerate(notices):
        if notice.code == SIGNS_ASSUMED:
            saving = _on_stating_signs(
                answers, machine, minimize, int(min(seconds, _MOST_LINKS_TRIED))
            )
            notices[place] = notice.model_copy(update={"text": notice.text + saving})
            break
    for name, joint in zip(machine.names, machine.joints, strict=True):
        on_its_rod = notices_on_a_cylinder(joint, answers.engine.catalog.kinds)
        notices += [notice.after(f"{name}: ") for notice in on_its_rod]
    return notices


def on_replacements(engine: Engine, machine: Machine, bill: BillOfMaterials) -> list[Notice]:
    notices = []
    for chosen, joint in zip(bill.joints, machine.joints, strict=False):
        if joint.replaces:
            comparer = Comparer(joint, engine)
            differences = comparer.differences(chosen.part, chosen.maker)
            notices += [notice.after(f"{chosen.part}: ") for notice in differences]
            notices += comparer.on_the_old_part
    return notices


def _on_stating_signs(answers: Answers, machine: Machine, minimize: Objective, most: int) -> str:
    """What each flag would save in one machine, with each link chosen alone."""
    eased = [
        (signs, joint, push)
        for signs in SIGNS
        for joint in machine.joints
        if (push := joint.push_under(signs)) is not None
    ]
    eased.sort(key=lambda one: (one[2] - one[1].push) * (one[1].length or 0))
    savings, currency = dict.fromkeys(SIGNS, 0.0), None
    for signs, joint, push in eased[:most]:
        before, after = (answers.best(one, minimize) for one in (joint, joint.pushed_with(push)))
        if before and after:
            savings[signs] += joint.quantity * (
                getattr(before, minimize) - getattr(after, minimize)
            )
            currency = after.currency
    said = [
        Message(
            Quantity(round(saving, 1), "g") if minimize == "mass" else money_text(saving, currency),
            " with ",
            Option("signs", signs),
        )
        for signs, saving in savings.items()
        if saving > 0
    ]
    if not said:
        return ""
    about = "at least" if len(eased) > most else "about"
    return say(
        " One machine would save {about} {savings}.", about=about, savings=joined(", or ", said)
    )
