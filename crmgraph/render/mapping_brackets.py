"""A mapping's outline as links in brackets: what its formula, diagram and description show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.language.fields import Field, fields_read
from crmgraph.language.model import Kind, Rule, RuleStep
from crmgraph.language.outline import Outline, outline
from crmgraph.language.selectors import Selector
from crmgraph.ontology import Ontology
from crmgraph.paths.formula.tree import Need
from crmgraph.paths.link import Classes, class_at
from crmgraph.render.private_fields import Privacy, unmarked

if TYPE_CHECKING:
    from crmgraph.language.mapping import Mapping

# Rules that name no section are sorted by where their first link leads.
_SECTIONS = {
    "E59": "notes",
    "E41": "names",
    "E55": "types",
    "E63": "making",
    "E2": "events",
    "E39": "people",
    "E53": "places",
    "E54": "dimensions",
}
_OTHER_SECTION = "related"


@dataclass(frozen=True)
class OutlineGroup:
    need: Need
    items: tuple[OutlineLink | OutlineGroup, ...] = ()
    also: Classes = ()  # further classes that the subject has where this applies

    def links(self) -> Iterator[OutlineLink]:
        """The links that start from the subject itself."""
        for item in self.items:
            yield from item.links() if isinstance(item, OutlineGroup) else (item,)

    def walk(self) -> Iterator[OutlineLink]:
        for link in self.links():
            yield from (link, *link.under.walk(), *link.on.walk())


@dataclass(frozen=True)
class OutlineLink:
    step: RuleStep
    section: str
    fields: tuple[Field, ...] = ()  # none where it only passes on the value of the node above
    constant: str | None = None
    records: tuple[str, ...] = ()  # the kinds of record that it leads to
    refers: str = ""  # in words, to which record, if it makes no node of its own
    under: OutlineGroup = OutlineGroup("required")
    on: OutlineGroup = OutlineGroup("required")  # its .1 properties


@dataclass(frozen=True)
class _OutlineScope:
    privacy: Privacy
    section: str = ""
    group: tuple[Field, ...] = ()  # what `.` stands for
    prefix: str = ""  # a group that has no node of its own to name it
    value: tuple[Field, ...] = ()  # what `$` stands for
    shown: bool = False  # whether the subject itself names that value

    def fields(self, selectors: Iterable[Selector]) -> tuple[Field, ...]:
        fields = (
            self.privacy.marked(field, selector)
            for selector in selectors
            for field in fields_read([selector], self.group, self.value, self.prefix)
        )
        return tuple(dict.fromkeys(fields))


def chosen_kinds(mapping: Mapping, name: str | None) -> tuple[Kind, ...]:
    """The kind of this name, or else all, those of objects first. A faulty mapping is refused."""
    kinds = mapping.sound().kinds
    if name is None:
        usual = mapping.ontology.cls("E22")
        return tuple(sorted(kinds, key=lambda kind: usual not in kind.classes))
    return (kinds[choose("kind", name, [kind.name for kind in kinds])],)


def choose(noun: str, name: str, names: list[str]) -> int:
    for number, known in enumerate(names):
        if known.casefold() == name.casefold():
            return number
    hint = did_you_mean(name, names) or f"it has {', '.join(names) or 'none'}"
    raise CrmGraphError(f"the mapping has no {noun} {name!r}", hint=hint)


def brackets(
    kind: Kind, ontology: Ontology, private: tuple[Rule, ...] = (), *, whole: bool = False
) -> OutlineGroup:
    """With a mapping's `private` rules, the names of the fields that they withhold say so."""
    return _under(outline(kind, whole=whole), _OutlineScope(Privacy(private)), ontology)


def sections(bracket: OutlineGroup) -> list[str]:
    return list(dict.fromkeys(link.section for link in bracket.walk() if _says_something(link)))


def _says_something(link: OutlineLink) -> bool:
    return bool(link.fields or link.constant or link.records or not link.under.items)


def within(bracket: OutlineGroup, section: str) -> OutlineGroup:
    """The links of one section, and those that lead to them."""
    items: list[OutlineLink | OutlineGroup] = []
    for item in bracket.items:
        if isinstance(item, OutlineGroup):
            kept = within(item, section)
            items += [kept] if kept.items else []
        else:
            under = within(item.under, section)
            if under.items or (item.section == section and _says_something(item)):
                items.append(replace(item, under=under))
    return replace(bracket, items=tuple(items))


def _bracket(
    need: Need, items: Iterable[OutlineLink | OutlineGroup], also: Classes = ()
) -> OutlineGroup:
    """A bracket without those inside it that add nothing."""
    flat: list[OutlineLink | OutlineGroup] = []
    for item in items:
        if isinstance(item, OutlineLink) or item.also:
            flat.append(item)
        elif item.need == need != "one_of" or (item.need == "required" and len(item.items) == 1):
            flat += item.items
        elif item.items:
            flat.append(item)
    if need == "one_of" and (shared := _common_start(flat)):
        return OutlineGroup("required", (shared,))
    if need == "required" and len(flat) == 1 and isinstance(flat[0], OutlineGroup) and not also:
        return flat[0]
    return OutlineGroup(need, tuple(flat), also)


def _common_start(choices: list[OutlineLink | OutlineGroup]) -> OutlineLink | None:
    """Where every choice goes through one node, the link to it, with the choice moved there."""
    links = [item for item in choices if isinstance(item, OutlineLink)]
    bare = {replace(link, under=OutlineGroup("required")) for link in links}
    if len(links) != len(choices) or len(bare) != 1 or not all(k.under.items for k in links):
        return None
    (first,) = bare
    if first.fields or first.constant:
        return None
    return replace(first, under=_bracket("one_of", (link.under for link in links)))


def _under(entry: Outline, scope: _OutlineScope, ontology: Ontology) -> OutlineGroup:
    def items(need: Need) -> list[OutlineLink | OutlineGroup]:
        return [_item(child, scope, ontology) for child in entry.needing(need)]

    rule, optional = entry.rule, items("optional")
    if rule.is_date:
        codes = {"begin": ["P82a"], "end": ["P82b"]}.get(rule.bound or "", ["P82a", "P82b"])
        bounds = (RuleStep(p, class_at(ontology, p.range)) for p in map(ontology.prop, codes))
        optional[:0] = (OutlineLink(step, scope.section) for step in bounds)
    parts = [_bracket("one_of", items("one_of")), _bracket("optional", optional)]
    return _bracket("required", [*items("required"), *parts], rule.also)


def _item(entry: Outline, scope: _OutlineScope, ontology: Ontology) -> OutlineLink | OutlineGroup:
    rule = entry.rule
    groups = scope.fields(rule.each)
    scope = replace(scope, section=entry.section or scope.section)
    if groups:
        prefix = unmarked(groups[0].name) + "/" if len(groups) == 1 else ""
        scope = replace(scope, group=groups, prefix=prefix, privacy=scope.privacy.inside(rule.each))
    values, fields = rule.values, groups
    if values is not None:
        picked = (selector for template in values.template for selector in template.selectors)
        fields = scope.fields((*values.selectors, *picked))
        repeated = scope.shown and fields == scope.value
        scope = replace(scope, value=fields or scope.value, shown=bool(rule.step) or repeated)
        fields = () if repeated else fields
    if rule.step is None:
        return _under(entry, scope, ontology)
    if values is None:
        picks = (selector for pick in rule.label or rule.key for selector in pick.selectors)
        fields = fields or scope.fields(picks)
        scope = replace(scope, shown=False)
    if not scope.section:
        fitting = (c for c in _SECTIONS if ontology.fits(rule.step.classes, ontology.cls(c).iri))
        scope = replace(scope, section=_SECTIONS.get(next(fitting, ""), _OTHER_SECTION))
    inner = replace(scope, prefix="") if groups else scope
    on = [_item(qualifier, replace(scope, shown=False), ontology) for qualifier in entry.qualifiers]
    return OutlineLink(
        rule.step,
        scope.section,
        fields,
        values.constant if values else None,
        rule.kinds,
        "the record itself" if rule.to_record else "another record" if rule.link else "",
        _under(entry, inner, ontology),
        _bracket(entry.qualifiers[0].need if on else "required", on),
    )
