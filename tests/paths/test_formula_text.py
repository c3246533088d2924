import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crmgraph.errors import CrmGraphError
from crmgraph.paths.check import check_formula
from crmgraph.paths.formula import tree as tree
from crmgraph.paths.formula.formula import Formula

ODD = st.text(min_size=1, max_size=6).map(tree.spelt)
POWERS = st.sampled_from([1, 1, 1, 2, 10])
PROPERTIES = st.sampled_from(
    ["p1", "p2", "p3", "p3.1", "p4", "p14", "p14.1", "p108", "p108i", "p111", "p82a", "p47", "FP1"]
)
CLASSES = st.sampled_from(["E7", "E12", "E22", "E39", "E52", "E55", "E62", "E33_E41", "PC14", "x1"])


def several(items, least=1):
    return st.lists(items, min_size=least, max_size=3).map(tuple)


def formulas(properties, classes):
    arrows = st.builds(tree.Arrow, properties, POWERS, st.booleans())
    brackets = st.sampled_from(["required", "one_of", "optional", "plain"])
    atoms = st.recursive(
        arrows,
        lambda inner: st.builds(tree.Group, brackets, several(several(inner)), POWERS),
        max_leaves=6,
    )
    entities = st.builds(tree.Entity, several(classes))
    targets = st.recursive(
        entities,
        lambda inner: (
            st.builds(tree.Joined, st.sampled_from("x+,"), several(inner, 2))
            | st.builds(tree.Boxed, inner)
            | st.builds(tree.Raised, inner, POWERS)
        ),
        max_leaves=5,
    )
    notes = st.text(max_size=8)
    statements = st.builds(tree.Statement, several(atoms), entities, st.none() | targets, notes)
    return st.builds(Formula, several(statements))


@given(formulas(PROPERTIES | ODD, CLASSES | ODD))
def test_printing_then_parsing_gives_the_formula_back(formula):
    assert Formula.parse(formula.ascii()) == formula
    assert Formula.parse(formula.unicode()) == formula


@given(formulas(PROPERTIES, CLASSES))
def test_any_formula_gets_a_verdict_and_only_a_sound_one_is_drawn(formula):
    if formula.check().conforms:
        assert formula.diagram().lines
    else:
        with pytest.raises(CrmGraphError):
            formula.diagram()


PIECES = st.sampled_from([*'<>[]()⟨⟩⟦⟧,:;x+~□²#"\\\n ', "[[", "]]", "->", "^2", "p4", "E12"])


@settings(max_examples=300)
@given(st.text(max_size=30) | st.lists(PIECES, max_size=12).map("".join), st.integers(0, 30))
def test_arbitrary_text_is_refused_or_parses_back(noise, at):
    sound = "[[p108 <p4>]]: E22 -> E12 x E52"
    for text in (noise, sound[:at] + noise + sound[at:]):
        report = check_formula(text)
        try:
            formula = Formula.parse(text)
        except CrmGraphError:
            assert [found.code for found in report.findings] == ["syntax"]
        else:
            assert Formula.parse(str(formula)) == formula


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("⟦p₃₁⟦P4⟧⟧ : e22 → □(E12 × □E52)", "[[p31 [[p4]]]]: E22 -> [](E12 x []E52)"),
        ("[[p94[p14,p4,]]]:E31->E65x(E39+E52)", "[[p94 [p14, p4]]]: E31 -> E65 x (E39 + E52)"),
        ("[[[p1, p2]]]: E1", "[[ [p1, p2] ]]: E1"),
        ("[[p1, p2], p3]: E1", "[ [p1, p2], p3 ]: E1"),
        ("[ [p1] ]: E1", "[ [p1] ]: E1"),
        ("⟨p3, p3.1⟩⁵: E1 → (E62 × E55)⁵", "<p3, p3.1>^5: E1 -> (E62 x E55)^5"),
        ("⟨p̅70⟩: E31/E33", "<~p70>: E31&E33"),
        (
            "<p1,p2>: E1 → ∏(E41, E55); [p1,p2]: E1 → ∐(E41, E55)",
            "<p1, p2>: E1 -> E41 x E55\n[p1, p2]: E1 -> E41 + E55",
        ),
    ],
)
def test_spellings(text, printed):
    assert str(Formula.parse(text)) == printed


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[[p1]: E22", "unexpected ':' at column 6; check that the brackets pair up"),
        ("<p1>", "ends too soon; follow the properties with a colon"),
        ("<p1>: E22 p2: E22", "unexpected 'p' at column 11"),
        ("<p1>: E22\n<p1 @>: E22", "line 2: unexpected '@' at column 5"),
        ("<" * 5000 + "p1" + ">" * 5000 + ": E1", "nested too deeply"),
        ("p46 " * 2001 + ": E22", "more than 2,000 properties"),
        ("p1^99999999: E1", "unexpected '^'"),
    ],
    ids=range(7),
)
def test_syntax_errors_name_the_place(text, said):
    with pytest.raises(CrmGraphError) as raised:
        Formula.parse(text)
    assert said in str(raised.value)


def test_the_deepest_formula_allowed_is_checked_and_printed():
    formula = Formula.parse("p46 <" * 95 + "p46" + ">" * 95 + ": E22")
    assert formula.check().conforms
    assert Formula.parse(formula.unicode()) == formula


def test_a_row_of_choices_does_not_multiply():
    assert len(Formula.parse("[p46, p46i] " * 40 + ": E22").diagram().boxes) == 81


def test_checking_is_bounded():
    wide = "[" + "p46, " * 100 + "]"
    assert [found.code for found in check_formula(f"{wide} {wide}: E22").violations] == [
        "too-large"
    ]
    unknown = check_formula("<" + ", ".join(f"p{n}" for n in range(500, 900)) + ">: E22")
    assert len(unknown.violations) == 100
    assert [found.code for found in unknown.warnings] == ["stopped"]


def test_latex():
    formula = Formula.parse("[[~p108i <p14, p14.1>^2]]: E22 -> [](E12 x (E39 + E55))")
    assert formula.latex() == (
        r"[\![\overline{p_{108i}}\,\langle p_{14}, p_{14.1}\rangle ^{2}]\!] : E_{22} \to "
        r"\Box (E_{12} \times (E_{39} \oplus E_{55}))"
    )
    assert formula._repr_latex_() == f"$\\displaystyle {formula.latex()}$"


def test_a_comment_cannot_leave_its_place():
    (plain,) = Formula.parse("<p2>: E22").statements
    formula = Formula((tree.Statement(plain.chain, plain.source, note="a}$\\input{x}\n<p4>: E1"),))
    assert Formula.parse(str(formula)) == formula
    assert formula.latex().endswith(r"\text{a input x p4 : E1}")
