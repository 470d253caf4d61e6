"""What `explain` and `options` return."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from pydantic import BaseModel, Field

from recommender.model.messages.notices import Result, Text
from recommender.model.results.kits import Kit, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.tabular import Row, Tabular, flat

if TYPE_CHECKING:
    import networkx as nx

Standing = Literal[
    "recommended", "alternative", "lower", "unranked", "unverified", "ruled-out", "passed-over"
]


class FamilyGroup(Result):
    family: str
    count: int
    parts: list[str]


class Stage(Result):
    """The parts that one rule was the first to rule out, to leave unverified, or to pass over."""

    rule: str
    title: str
    source: str
    fields: list[str] = Field(description="The duty fields that it reads.")
    verdict: Literal["fail", "unverified", "passed-over"]
    count: int
    remaining: int
    nearest: str
    message: Text
    families: list[FamilyGroup]
    is_default: bool = Field(default=False, description="It leaves out what nobody asked for.")


class Placing(Result):
    """Why one part is, or is not, recommended."""

    part: str
    standing: Standing
    rank: int | None = Field(description="The place of its family and size.")
    message: Text


class PartAnswer(Placing):
    kit: Kit

    @property
    def judged(self) -> Kit:
        return self.kit


class EndAnswer(Placing):
    link: Link = Field(description="The best link with that part for its ends.")

    @property
    def judged(self) -> Link:
        return self.link


class FunnelAndGraph(Tabular):
    """`nodes` and `edges` make the JSON form a node-link graph."""

    funnel: list[Stage] = Field(description="With the passing parts, they add up to the total.")
    passing: list[FamilyGroup] = Field(description="Less those that an application passes over.")
    directed: Literal[True] = True
    multigraph: Literal[False] = False
    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]

    @cached_property
    def graph(self) -> "nx.DiGraph[str]":
        """Duty fields, rules, parts, kits and accessories, with ids such as `part:SMC 10`."""
        import networkx as nx  # takes a third of a second

        graph: nx.DiGraph[str] = nx.DiGraph()
        graph.add_nodes_from((node["id"], node) for node in self.nodes)
        graph.add_edges_from((edge["source"], edge["target"], edge) for edge in self.edges)
        return graph

    def _listed(self) -> Iterable[BaseModel]:
        return self.funnel


class Explanation(FunnelAndGraph):
    selection: Selection
    part: PartAnswer | None


class LinkExplanation(FunnelAndGraph):
    """A part that passes as an end is counted under the rule that stops its furthest body."""

    selection: LinkSelection
    part: EndAnswer | None = None


class OptionValue(Result):
    value: bool | float | str
    open: bool
    count: int = Field(description="How many parts would pass.")
    rule: str | None = Field(description="For a dead value, the rule that stops its last part.")
    reason: str | None
    needs: str | None = Field(default=None, description="A duty field that could open it.")


class Options(Tabular):
    """For each choice, by its duty field, what picking each value would leave."""

    count: int
    assumed: dict[str, float | str]
    fields: dict[str, list[OptionValue]]

    def rows(self) -> list[Row]:
        """One for each value of each field."""
        return [{"field": name} | flat(one) for name, some in self.fields.items() for one in some]
