"""The words by which a load's name says that it is a case of its own, or a part of one."""

import re

from recommender.files.header_words import words_of

SAYS_CASE = re.compile(
    r"\b(?:(?:load ?|last)?(?:cases?|fall)|lc|lf|cas|caso|scenario|condition|event|step|time|zeit"
    r"|manoeuvre|maneuver|combination|combo|position|pos|angle|run|test|state|mode|t)\d*\b"
    r"|\d ?g\b|\d°"
)
CASES = words_of(
    "bump bumps brake brakes braking corner cornering turn turning kerb curb accel acceleration"
    " accelerate accelerating droop rebound jounce reverse reversing pothole landing jump drop"
    " roll launch steer steering parking parked straight skidpad slalom combined impact crash"
    " start startup stop emergency estop stall jam idle running operating operation transport"
    " extend extended extension retract retracted retraction open opening close closed closing"
    " lift lifting raise raising lowering push pull tension compression forward backward left"
    " right up down empty full loaded unloaded laden unladen overload max min peak worst bremsen"
    " bremsung kurve kurvenfahrt einfedern ausfedern bordstein schlagloch beschleunigen"
    " beschleunigung anfahren nothalt heben senken zug druck freinage virage"
)
PARTS = words_of(
    "steady mean static dynamic dead live imposed permanent variable preload pretension wind"
    " snow thermal inertia inertial friction weight gravity selfweight payload spring gas"
    " additional extra statisch dynamisch eigengewicht nutzlast verkehrslast vorspannung"
    " mittellast schnee"
)


def is_known_case(name: str) -> bool:
    return bool(SAYS_CASE.search(name.casefold().replace("_", " ")) or words_of(name) & CASES)
