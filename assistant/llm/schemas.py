"""Tool schemas in the plain subset of JSON Schema that every provider accepts."""

import inspect
import json
from contextlib import suppress
from typing import Any

from assistant.reading.quantities import read_quantities
from tools.registry import Tool

Schema = dict[str, Any]


def tool_schema(tool: Tool, nested: bool = True) -> Schema:
    """In OpenAI's format, which LangChain turns into the others.

    Without `nested`, an object's fields are spelt out in its description, for a client that drops them.
    """
    full = tool.arguments.model_json_schema()
    parameters = _plain(full, full.get("$defs", {}))
    if not nested:
        parameters["properties"] = {name: _flat(field) for name, field in parameters["properties"].items()}
    # Some endpoints cap a description at 1,024 characters, so a tool's appendix goes in the system prompt.
    description = " ".join((inspect.getdoc(tool.function) or "").split())
    return {
        "type": "function",
        "function": {"name": tool.name, "description": description, "parameters": parameters},
    }


def _plain(schema: Schema, definitions: dict[str, Schema]) -> Schema:
    """No references, titles, bounds or null branches. The tool itself still enforces the bounds."""
    if "anyOf" in schema:
        return _plain(next(branch for branch in schema["anyOf"] if branch.get("type") != "null"), definitions)
    if "$ref" in schema:
        return _plain(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    plain: Schema = {key: schema[key] for key in ("type", "enum", "required") if key in schema}
    if "items" in schema:
        plain["items"] = _plain(schema["items"], definitions)
    if "properties" in schema:
        plain["properties"] = {
            name: _described(_plain(field, definitions), field.get("description"))
            for name, field in schema["properties"].items()
        }
    return plain


def _described(schema: Schema, description: str | None) -> Schema:
    return {**schema, "description": " ".join(description.split())} if description else schema


def _flat(field: Schema) -> Schema:
    if "properties" not in field:
        return field
    return _described({"type": "object"}, f"{field.get('description', '')} {_sketch(field)}")


def _sketch(schema: Schema) -> str:
    if "properties" in schema:
        fields = (f'"{name}": {_sketch(field)}' for name, field in schema["properties"].items())
        return "{" + ", ".join(fields) + "}"
    kind = "|".join(f'"{choice}"' for choice in schema["enum"]) if "enum" in schema else schema["type"]
    return f"{kind} ({schema['description']})" if "description" in schema else str(kind)


def mended(value: Any, schema: Schema) -> Any:
    """`value` with the slips of form put right that small models make, which would each cost a call.

    >>> mended('{"size": 45, "form": null}', {"type": "object", "properties": {"size": {"type": "string"}}})
    {'size': '45'}
    """
    kind = schema.get("type")
    if isinstance(value, str) and kind not in ("string", None):
        with suppress(ValueError):
            value = json.loads(value)
    if kind == "object" and isinstance(value, dict):
        fields = schema.get("properties", {})
        given = {name: item for name, item in value.items() if item not in (None, "")}
        return {name: mended(item, fields.get(name, {})) for name, item in given.items()}
    if isinstance(value, str) and "unit" in schema.get("properties", {}):
        return _quantity(value)
    if kind == "array":
        return [mended(item, schema["items"]) for item in (value if isinstance(value, list) else [value])]
    return str(value) if kind == "string" and isinstance(value, int | float) else value


def _quantity(text: str) -> object:
    """A quantity written out, as "30 cv" is. One that reads two ways is left for the tool to refuse."""
    readings = read_quantities(text, "en")
    is_clear = len(readings) == 1 and readings[0].unit and readings[0].other is None
    return readings[0].quantity.model_dump() if is_clear else text
