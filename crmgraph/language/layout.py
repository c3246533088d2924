"""The `source` section of a mapping."""

from __future__ import annotations

from crmgraph.language.model import Group, Layout
from crmgraph.language.yaml_tree import Map, as_flag, as_map, as_text, as_texts, unknown_keys
from crmgraph.records import fold

READING = (
    *("encoding", "delimiter", "sheet", "header_row", "record", "keep_nulls"),
    *("date_order", "decimal"),
)


def _checked(item: object, what: str, keys: tuple[str, ...]) -> Map:
    section = as_map(item, what)
    for error in unknown_keys(section, keys, what):
        raise error
    return section


def read_layout(item: object) -> Layout:
    raw = _checked(item, "source", ("reader", "nulls", "repeat", "fields", "groups", *READING))
    aliases, splits, repeated = {}, {}, set()
    for name, one in as_map(raw.get("fields"), "fields").items():
        short = not isinstance(one, Map)
        field = Map(aliases=one) if short else _checked(one, name, ("aliases", "split", "repeat"))
        aliases.update({fold(alias): fold(name) for alias in as_texts(field.get("aliases"), name)})
        if "split" in field:
            splits[fold(name)] = as_texts(field["split"], "split")
        if "split" in field or as_flag(field.get("repeat"), "repeat"):
            repeated.add(fold(name))
    groups = []
    for name, one in as_map(raw.get("groups"), "groups").items():
        group = _checked(one, f"group {name}", ("fields", "split", "prose"))
        members = {
            fold(member): tuple(map(fold, as_texts(columns, member)))
            for member, columns in as_map(group.get("fields"), "fields").items()
        }
        prose = frozenset(map(fold, as_texts(group.get("prose"), "prose")))
        groups.append(Group(str(name), members, as_texts(group.get("split"), "split"), prose))
    return Layout(
        reader=as_text(raw["reader"], "reader") if "reader" in raw else None,
        options={key: as_text(raw[key], key) for key in READING if key in raw},
        nulls=as_texts(raw.get("nulls"), "nulls"),
        repeat=as_flag(raw.get("repeat"), "repeat"),
        aliases={alias: name for alias, name in aliases.items() if alias != name},
        splits=splits,
        repeated=frozenset(repeated),
        groups=tuple(groups),
    )
