import click

from keelwatch.commands.options import json_option, print_json


@click.command()
@click.argument("ids", metavar="[ID]...", nargs=-1)
@json_option
def rules(ids: tuple[str, ...], as_json: bool) -> None:
    """List the rule sets that a ship can select, or give the premises of those named."""
    from reports.terminal import print_sheet
    from reports.wording import Sheet
    from shipconfig.errors import BadInput, suggestion
    from stability.damage.survival import SURVIVAL_RULES, SurvivalRule
    from stability.rules.catalogue import RULE_SETS
    from stability.rules.rule_set import UNCHECKED, RuleSet

    every: dict[str, RuleSet | SurvivalRule] = {**RULE_SETS, **SURVIVAL_RULES}
    for id_ in ids:
        if id_ not in every:
            raise BadInput(id_, f"there is no such rule set. {suggestion(id_, every)}")
    chosen = [every[id_] for id_ in ids or every]

    def premises(rule: RuleSet | SurvivalRule) -> list[str]:
        if isinstance(rule, RuleSet):
            return [each.words for each in rule.premises]
        return list(rule.premises)

    if as_json:
        print_json(
            [
                {
                    "id": each.id,
                    "title": each.title,
                    "source": each.source,
                    "unchecked": each.unchecked or None,
                    "premises": premises(each),
                }
                for each in chosen
            ]
        )
        return
    rows: list[tuple[str, ...]] = [
        (each.id, each.title, each.source + f" ({UNCHECKED})" * bool(each.unchecked))
        for each in chosen
    ]
    print_sheet(Sheet("Rule sets", ("Id", "Title", "Source"), rows, (0, 1, 2)))
    for each in chosen if ids else ():
        click.echo(f"Premises of {each.id}:")
        for words in premises(each):
            click.echo(f"- {words}")
