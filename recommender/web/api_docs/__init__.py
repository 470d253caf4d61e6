"""The API's schema with titles that client generators can tell apart, and a page that shows it."""

from pathlib import Path
from typing import Any

from jinja2 import Environment

Schema = dict[str, Any]


def with_unique_titles(schema: Schema) -> Schema:
    """Titles each model by its key. Pydantic titles some alike, which breaks client generators."""
    for name, model in schema["components"]["schemas"].items():
        model["title"] = name.replace("-", "")
    return schema


def docs_page(schema: Schema) -> str:
    template = Path(__file__).with_name("docs.html").read_text(encoding="utf-8")
    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(template).render(schema)
