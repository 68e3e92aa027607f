"""The database's tables. A released migration is never edited: a change is a new one."""

from sqlite_utils import Database, Migrations

migrations = Migrations("keelwatch")


@migrations()
def m001_first_tables(db: Database) -> None:
    db.table("conditions").create({"id": int, "time": float, "document": str}, pk="id")
    db.table("readings").create(
        {"id": int, "time": float, "sensor": str, "value": float, "status": str}, pk="id"
    )
    db.table("readings").create_index(["sensor", "time"])
    figures = (
        "displacement_t",
        "vcg_m",
        "draught_aft_m",
        "draught_fore_m",
        "trim_m",
        "heel_deg",
        "gm_m",
    )
    db.table("assessments").create(
        {"id": int, "time": float, "verdict": str, "reasons": str, **dict.fromkeys(figures, float)},
        pk="id",
    )
    db.table("assessments").create_index(["time"])
    texts = ("code", "subject", "priority", "state", "title", "description")
    db.table("alerts").create(
        {"id": int, "time": float, "alert": int, **dict.fromkeys(texts, str)}, pk="id"
    )
