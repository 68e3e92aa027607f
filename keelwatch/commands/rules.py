import click

from keelwatch.commands.options import json_option, print_json


@click.command()
@json_option
def rules(as_json: bool) -> None:
    """List the rule sets that a ship can select."""
    from reports.terminal import print_sheet
    from reports.wording import Sheet
    from stability.damage.survival import SURVIVAL_RULES, SurvivalRule
    from stability.rules.catalogue import RULE_SETS
    from stability.rules.rule_set import UNCHECKED, RuleSet

    every: list[RuleSet | SurvivalRule] = [*RULE_SETS.values(), *SURVIVAL_RULES.values()]
    if as_json:
        print_json(
            [
                {"id": r.id, "title": r.title, "source": r.source, "unchecked": r.unchecked or None}
                for r in every
            ]
        )
    else:
        rows: list[tuple[str, ...]] = [
            (r.id, r.title, r.source + (f" ({UNCHECKED})" if r.unchecked else "")) for r in every
        ]
        print_sheet(Sheet("Rule sets", ("Id", "Title", "Source"), rows, (0, 1, 2)))
