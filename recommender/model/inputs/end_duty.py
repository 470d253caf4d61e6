"""What one end of a link has for itself."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pydantic import Field, create_model

from recommender.model.inputs.base import InputModel
from recommender.model.inputs.duty import carried_by_thread, validated_type
from recommender.model.inputs.fields import ALL_FIELDS, END_FIELDS
from recommender.model.messages.errors import InputError, Problem
from recommender.model.messages.sentences import say
from recommender.model.messages.ways_out import FieldName

if TYPE_CHECKING:
    _EndFields = InputModel
else:
    _EndFields = create_model(
        "_EndFields",
        __base__=InputModel,
        **{
            name: (validated_type(name, field) | None, Field(default=None, description=field.help))
            for name, field in END_FIELDS.items()
        },
    )


class EndDuty(_EndFields):
    """Fields that lie over the link's own, at one end. Null leaves the link's."""

    def __init__(self, /, **data: Any) -> None:
        data = {name: value for name, value in data.items() if value is not None}
        data |= carried_by_thread(data)
        if of_the_link := [name for name in data if name in ALL_FIELDS.keys() - END_FIELDS.keys()]:
            text = "is the whole link's, and can't be given at one end. Give it as {field}."
            if of_the_link == ["hand"]:
                text = "is right at a and left at b on a tube. Drop it, or give {field} for both."
            raise InputError(
                *(
                    Problem(say(text, field=FieldName(name, True)), name, code="contradiction")
                    for name in of_the_link
                )
            )
        super().__init__(**data)

    def stated(self) -> Mapping[str, Any]:
        return {name: value for name, value in self if value is not None}
