"""The funnel and the graph of a link: the ends' own, with the body's rules after them."""

from dataclasses import replace

import numpy as np

from recommender.answers.explaining.funnel import by_family, funnel
from recommender.answers.explaining.graph import GraphBuilder
from recommender.answers.explaining.verdicts import BlockVerdicts, verdicts_by_block
from recommender.assemblies.link.candidates import Links
from recommender.assemblies.link.eliminations import Stopped, check_on, stopped_by_bodies
from recommender.catalog.arrays import Indices
from recommender.model.inputs.fields import GROUP_OF
from recommender.model.results.explanation import LinkExplanation, Stage
from recommender.model.results.links import LinkSelection


def link_explanation(links: Links, selection: LinkSelection, graph: bool) -> LinkExplanation:
    engine, conditions, parts = links.engine, links.conditions, links.ends.first.parts
    stopped = list(stopped_by_bodies(links))
    blocks = list(verdicts_by_block(engine, conditions, selection.minimize))
    ruled_out = np.setdiff1d(parts, parts[links.possible])
    passing = np.unique(parts[links.passing])
    blocks = [_with_bodies(block, ruled_out, passing) for block in blocks]
    of_ends = list(funnel(engine, conditions, blocks, selection))
    # Each part is counted once, so one that is doubted as an end is not doubted for its body too.
    doubted = [b.kits.parts[mask] for b in blocks for mask in b.doubts.values()]
    counted = np.concatenate([np.empty(0, np.intp), *doubted])
    of_bodies = [stage for one in stopped if (stage := _stage(links, one, counted, selection))]
    stages = sorted([*of_ends, *of_bodies], key=lambda stage: stage.verdict != "fail")
    left = selection.parts_total - np.cumsum([stage.count for stage in stages])
    builder = GraphBuilder(engine, conditions, selection)
    if graph:
        builder.build(blocks)
        for one in stopped:
            for place, pair in enumerate(one.pairs.tolist()):
                check = check_on(links, one, place)
                builder.add_check(parts.item(pair), check, _fields_behind(one, selection))
    return LinkExplanation(
        selection=selection,
        funnel=[
            s.model_copy(update={"remaining": n})
            for s, n in zip(stages, left.tolist(), strict=True)
        ],
        passing=by_family(engine.catalog, passing),
        nodes=builder.nodes,
        edges=builder.edges,
    )


def _with_bodies(block: BlockVerdicts, ruled_out: Indices, passing: Indices) -> BlockVerdicts:
    has_no_body = np.isin(block.kits.parts, ruled_out)
    return block._replace(
        kits=replace(block.kits, sure=np.isin(block.kits.parts, passing)),
        doubts={rule: mask & ~has_no_body for rule, mask in block.doubts.items()},
        failures=block.failures + has_no_body,
    )


def _stage(
    links: Links, stopped: Stopped, counted: Indices, selection: LinkSelection
) -> Stage | None:
    catalog, parts = links.engine.catalog, links.ends.first.parts
    kept = ~np.isin(parts[stopped.pairs], counted)
    if not kept.any():
        return None
    stopped = stopped._replace(pairs=stopped.pairs[kept], bodies=stopped.bodies[kept])
    return Stage(
        rule=stopped.rule.id,
        title=stopped.rule.title,
        source=stopped.rule.source,
        fields=_fields_behind(stopped, selection),
        verdict="fail" if stopped.fails else "unverified",
        count=len(stopped.pairs),
        remaining=0,
        nearest=catalog.label(parts.item(stopped.pairs[0])),
        message=check_on(links, stopped).message,
        families=by_family(catalog, parts[stopped.pairs]),
    )


def _fields_behind(stopped: Stopped, selection: LinkSelection) -> list[str]:
    """The stated fields that a body's rule reads. A push that is not stated is the load."""
    read = {GROUP_OF.get(field, field) for field in stopped.rule.fields}
    if "compression" in read and "compression" not in selection.duty:
        read.add("load")
    return [name for name in selection.duty if GROUP_OF.get(name, name) in read]
