"""The database's tables. A released migration is never edited: a change is a new one."""

from sqlite_utils import Database, Migrations

migrations = Migrations("keelwatch")

TABLES = ("conditions", "assessments", "readings", "alerts", "open_alerts", "audit")
VOLUME = "\tm3"
"""After a gauge's id in `readings`: the volume that it gave, which its rolling reading alone does not tell."""

FIGURES = (
    "displacement_t",
    "vcg_m",
    "draught_aft_m",
    "draught_fore_m",
    "trim_m",
    "heel_deg",
    "gm_m",
    "kg_margin_m",
)


@migrations()
def m001_first_tables(db: Database) -> None:
    figures = dict.fromkeys(
        (
            "displacement_t",
            "vcg_m",
            "draught_aft_m",
            "draught_fore_m",
            "trim_m",
            "heel_deg",
            "gm_m",
            "kg_margin_m",
        ),
        float,
    )
    texts = dict.fromkeys(("code", "subject", "priority", "state", "title", "description"), str)
    sample = {"running_s": float, "tier": int, "condition": int, "verdict": str, "reasons": str}
    tables: dict[str, dict[str, type]] = {
        "conditions": {"document": str},
        "assessments": {**sample, **figures},
        "readings": {"gauges": str},
        "alerts": {"alert": int, **texts},
        "open_alerts": {"document": str},
        "audit": {"who": str, "deed": str, "detail": str},
    }
    for name, columns in tables.items():
        db.table(name).create({"id": int, "time": float, **columns}, pk="id")
    db.table("assessments").create_index(["time"])
    db.table("assessments").create_index(["tier", "time"])
    db.table("assessments").create_index(["tier", "running_s"])
    db.execute("CREATE INDEX not_passed ON assessments (time) WHERE verdict != 'pass'")


@migrations()
def m002_checksums(db: Database) -> None:
    """The rows that are there already get none: it would vouch for what was never checked."""
    for name in ("conditions", "assessments", "readings", "alerts", "open_alerts", "audit"):
        db.execute(f"ALTER TABLE {name} ADD COLUMN checksum INTEGER")
