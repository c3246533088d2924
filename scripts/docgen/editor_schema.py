"""The JSON Schema for editors, with its definition of a rule made from the table of keys."""

from __future__ import annotations

import json
from typing import Any

from crmgraph.language.keys import KEYS, RuleKey
from crmgraph.language.shorthand import QUALIFIER

_START, _END = '    "rule": {\n', '    "conditions": '


def with_rule_keys(schema: str) -> str:
    """The text of the schema, with that definition written anew. The rest is written by hand."""
    names = {"anyOf": [{"enum": list(KEYS)}, {"pattern": f"^{QUALIFIER.pattern}$"}]}
    takes_any_key = {"anyOf": [{"required": ["use"]}, {"required": ["params"]}]}
    properties = (f'        "{name}": {json.dumps(_form(key))}' for name, key in KEYS.items())
    lines = [
        '      "type": "object",',
        f'      "if": {json.dumps(takes_any_key)},',
        f'      "else": {json.dumps({"propertyNames": names})},',
        '      "properties": {',
        ",\n".join(properties),
        "      }",
        "    },\n",
    ]
    before, after = schema[: schema.index(_START)], schema[schema.index(_END) :]
    return before + _START + "\n".join(lines) + after


def _form(key: RuleKey) -> dict[str, Any]:
    if isinstance(key.form, str):
        return {"description": key.about, "allOf": [{"$ref": f"#/definitions/{key.form}"}]}
    choices = [{"enum": list(key.form)}, {"$ref": "#/definitions/parameter"}]
    return {"description": key.about, "anyOf": choices}
