"""Why a joint's fixed part can't be ordered."""

from recommender.answers.sequence import Answers
from recommender.assemblies.by_duty import assembly_for
from recommender.machine.revisions.comparing import why_not
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.messages.sentences import Message
from recommender.model.messages.ways_out import FieldName
from recommender.model.results.kits import Diagnosis, Objective, Repair


def on_a_fixed_part(
    answers: Answers, part: str, duty: JointOrLink, minimize: Objective
) -> Diagnosis:
    judged = answers.check(assembly_for(answers.engine, duty), part, duty, minimize)
    subject = f"Its fixed part, {judged.label},"
    if judged.verdict == "pass":
        lacks = "price" if minimize == "cost" else "mass"
        summary = f"{subject} passes, but its kit has no {lacks}."
    else:
        summary = why_not(judged, subject)
    repairs = []
    if best := answers.best(duty, minimize):
        drop = Message("drop ", FieldName("fixed_part"))
        repairs.append(Repair(changes={"fixed_part": None}, part=best.part, message=drop))
    return Diagnosis(
        summary=summary,
        unverified=list(dict.fromkeys(check.settle for check in judged.all_checks if check.settle)),
        conflict=["fixed_part"],
        groups=[],
        repairs=repairs,
    )
