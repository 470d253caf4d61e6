"""Every refusal in one shape."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from recommender.model.inputs.base import translate
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.model.messages.errors import Code, InputError, Problem
from recommender.web.bodies import Fault, Refusal
from recommender.web.page.replies import as_json

_MOST_FAULTS = 200
_CODES: dict[int, Code] = {404: "unknown_name", 413: "too_large", 503: "busy"}


def refusal(
    request: Request,
    status: int,
    problems: Iterable[Problem],
    headers: Mapping[str, str] | None = None,
) -> Response:
    faults = [Fault.of(_as_valid_text(problem)) for problem in islice(problems, _MOST_FAULTS)]
    body = as_json(Refusal(code=faults[0].code, detail=faults), request)
    return Response(body, status, headers, "application/json")


def _as_valid_text(problem: Problem) -> Problem:
    """A fault may quote half of a Unicode character, which no reply can hold."""
    texts = {name: text for name, text in vars(problem).items() if not _is_valid(text)}
    return replace(problem, **{n: t.encode(errors="replace").decode() for n, t in texts.items()})


def _is_valid(text: str) -> bool:
    return text.encode(errors="replace").decode() == text


def add_handlers(app: FastAPI) -> None:
    @app.exception_handler(InputError)
    async def bad_input(request: Request, error: InputError) -> Response:
        return refusal(request, 422, error.problems)

    @app.exception_handler(RequestValidationError)
    async def bad_request(request: Request, error: RequestValidationError) -> Response:
        errors = error.errors()
        if any(one["type"] == "json_invalid" for one in errors):
            return refusal(
                request,
                422,
                [
                    Problem(
                        "is not valid JSON. Check its quotes and commas.",
                        "body",
                        code="unreadable_file",
                    )
                ],
            )
        # The first step of a path only says whether it is in the body or the query.
        problems = translate(errors, DUTY_FIELDS)
        return refusal(
            request, 422, (replace(p, field=p.field.split(".", 1)[-1]) for p in problems)
        )

    @app.exception_handler(UnicodeEncodeError)
    async def bad_text(request: Request, error: UnicodeEncodeError) -> Response:
        return refusal(
            request,
            422,
            [
                Problem(
                    "holds half of a Unicode character. Send valid text.",
                    "body",
                    code="unreadable_value",
                )
            ],
        )

    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> Response:
        return refusal(
            request,
            error.status_code,
            [Problem(error.detail, code=_CODES.get(error.status_code, "invalid"))],
            error.headers,
        )
