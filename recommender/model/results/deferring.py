"""A result that works out some of its fields when one of them is first read."""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel, SerializerFunctionWrapHandler, model_serializer

from recommender.model.messages.notices import Result

_COMPLETING = threading.RLock()
_FIELDS = vars(BaseModel)["__dict__"]  # gets and sets an instance's real dictionary


class Deferring(Result):
    """Whatever reads, compares, copies or writes it sees all its fields, like any result's."""

    __slots__ = ("_rest",)

    @classmethod
    def deferring(cls, rest: Callable[[], dict[str, Any]], /, **known: Any) -> Self:
        """With the `known` fields now, and the others from `rest`. All are validated then."""
        result = cls.__new__(cls)
        _FIELDS.__set__(result, known)
        object.__setattr__(result, "_rest", rest)
        return result

    def _completed(self) -> Self:
        if getattr(self, "_rest", None):
            with _COMPLETING:
                if rest := getattr(self, "_rest", None):
                    Result.__init__(self, **_FIELDS.__get__(self), **rest())
                    object.__setattr__(self, "_rest", None)
        return self

    if not TYPE_CHECKING:  # to which these would hide a mistyped field
        # Pydantic compares, copies and pickles through this.
        __dict__ = property(lambda self: _FIELDS.__get__(self._completed()), _FIELDS.__set__)

        def __getattr__(self, name: str) -> Any:
            return None if name == "_rest" else object.__getattribute__(self._completed(), name)

        @model_serializer(mode="wrap")
        def _written(self, write: SerializerFunctionWrapHandler):  # noqa: ANN202
            # With a return type, the JSON schema would be of that type, and not of the fields.
            return write(self._completed())
