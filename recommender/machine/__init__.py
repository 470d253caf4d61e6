"""A whole order.

`optimize` leads: `problem` states it, `solving` solves it, and `failure` explains why there is no
order. `billing` turns a solution into the bill, which `verification` checks.
"""
