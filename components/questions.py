"""Every question that the page can ask. `python -m components.questions` prints their JSON Schema, from
which `make types` writes `assets/requests/server.d.ts`."""

import json
from typing import Any, get_type_hints

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema

from .answers.exporting import deliver
from .answers.measuring import measure
from .answers.opening import add_activity, add_batch, open_activity, summarise_document
from .answers.replacing import replace_damaged
from .answers.revising import revise
from .answers.usual import season, usual_line
from .lesson import page as lesson
from .offline.content import Content
from .panels import plan
from .server.exchange import Answer, Refusal
from .tools import alternatives, compare, tabs

ANSWERS: dict[str, Answer] = {
    "open": open_activity,
    "add": add_activity,
    "batch": add_batch,
    "summary": summarise_document,
    "revise": revise,
    "replacement": replace_damaged,
    "measure": measure,
    "follow": compare.follow,
    "usual": usual_line,
    "season": season,
    "alternatives": alternatives.describe,
    "comparison": alternatives.compare,
    "tab": tabs.content_of,
    "export": deliver,
    "plan": plan.read,
    **lesson.ANSWERS,
}


class _AllFieldsRequired(GenerateJsonSchema):
    """Marks every field as required, since the server sends each one even where it has a default."""

    def field_is_required(self, field: Any, total: bool) -> bool:
        """Mark every field as required in the schema, even one that has a default."""
        return True

    def tuple_schema(self, schema: Any) -> dict[str, Any]:
        """Describe a tuple as draft 7 of JSON Schema does, which is what the type generator reads."""
        found = super().tuple_schema(schema)
        if "prefixItems" in found:
            found["items"] = found.pop("prefixItems")
        return found


def schema() -> dict[str, Any]:
    """The JSON Schema of every request and reply, and of an exported page's content."""
    hints = {name: get_type_hints(answer) for name, answer in ANSWERS.items()}
    requests: dict[str, Any] = {name: each["request"] for name, each in hints.items()}
    replies: dict[str, Any] = {name: each["return"] for name, each in hints.items()}
    protocol = create_model(
        "Protocol",
        requests=create_model("Requests", **requests),
        replies=create_model("Replies", **replies),
        refusal=Refusal,
        offline=Content,
    )
    found = protocol.model_json_schema(schema_generator=_AllFieldsRequired)
    # The generator would make a named type of each field that has a title or a default.
    for record in found["$defs"].values():
        for field in record.get("properties", {}).values():
            field.pop("title", None)
            field.pop("default", None)
    return found


if __name__ == "__main__":
    print(json.dumps(schema()))
