"""A geometry's forces, and their pictures."""

from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import ConfigDict, Field

from recommender.model.inputs.base import InputModel
from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.notices import Result
from recommender.model.results.forces import Forces
from recommender.report.pictures.travel_plots import figures_of
from recommender.web.own_files import Recommenders
from recommender.web.page.replies import as_json
from recommender.web.running.work_queues import RETRY_SECONDS, WorkQueue

_QUEUE = 1_000
_TRAPDOOR = {
    "pivot": "hinge",
    "points": {"hinge": [0, 0], "wall": [0, -400], "lug": [400, 0]},
    "links": [{"name": "cylinder", "from": "wall", "to": "lug", "ends_only": True}],
    "loads": [{"case": "weight", "at": "lug", "force": [0, -392.3]}],
    "travel": [{"link": "cylinder", "range": [0, 230]}],
}


class ForcesBody(InputModel):
    model_config = ConfigDict(defer_build=False)

    geometry: dict[str, Any] = Field(
        description="As a geometry file holds it, with its points written out.",
        examples=[_TRAPDOOR],
    )


class ForcePicturesBody(ForcesBody):
    units: UnitSystem = "metric"


class Picture(Result):
    title: str
    svg: str


class PicturedForces(Result):
    forces: Forces
    pictures: list[Picture] = Field(description="The views, and then a plot for each travel.")


def add_geometry_routes(router: APIRouter, recommenders: Recommenders) -> None:
    queue = WorkQueue(1, _QUEUE)

    @router.post("/forces", response_model=Forces)
    async def forces(body: ForcesBody, request: Request) -> Response:
        """Each link's force, swing and tilt. A mechanism or a dead point is refused."""

        def solve() -> bytes:
            return as_json(recommenders.of(None).forces(body.geometry), request)

        return Response(await queue.run(solve, RETRY_SECONDS), media_type="application/json")

    @router.post("/forces/pictures", response_model=PicturedForces)
    async def force_pictures(body: ForcePicturesBody, request: Request) -> Response:
        """As /v1/forces, with pictures of the body and of its forces over each travel."""

        def draw() -> bytes:
            found = recommenders.of(None).forces(body.geometry)
            pictures = [Picture(title=t, svg=str(svg)) for t, svg in figures_of(found, body.units)]
            return as_json(PicturedForces(forces=found, pictures=pictures), request)

        return Response(await queue.run(draw, RETRY_SECONDS), media_type="application/json")
