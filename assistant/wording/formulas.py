"""Wording a formula: worked with the user's values, or stated with its symbols."""

from assistant.reply import Card
from assistant.wording.speaker import Speaker
from assistant.wording.torque import with_equivalents
from tools.formulas.apply import FormulaResult


def apply_formula_card(result: FormulaResult, say: Speaker) -> Card:
    if result.value is None:
        return _statement(result, say)
    # The last step names the result, since one formula may run in either direction.
    title = say(f"formula_result.{result.steps[-1]}", **result.terms)
    if result.coupling:
        title = say("formula.of_coupling", title=title, coupling=result.coupling)
    headline = f"{title}: {with_equivalents(result.value, result.equivalents, say)}"
    lines = [say(f"formula_step.{step}", **result.terms) for step in result.steps]
    if result.finding:
        lines.insert(0, say(f"formula_finding.{result.finding}", **result.terms))
    return Card(headline=headline, lines=lines)


def _statement(result: FormulaResult, say: Speaker) -> Card:
    name = result.formula
    lines = [say(f"formula_symbols.{name}"), say("formula.offer", needs=result.needs)]
    return Card(headline=say(f"formula_statement.{name}"), lines=lines)
