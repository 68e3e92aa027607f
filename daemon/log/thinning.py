"""Keeps the log to a bounded size. Ages are in running time, so a clock step deletes nothing."""

from sqlite_utils import Database

DAY_S = 86_400
TIERS = ((10.0, 1 * DAY_S), (60.0, 7 * DAY_S), (600.0, 365 * DAY_S))
"""For each tier of samples, how far apart they are and for how long they are kept."""
MOST_EVENTS = 100_000
MOST_BYTES = 256 * 2**20


def thin(db: Database, running_s: float, most_bytes: int = MOST_BYTES) -> None:
    with db.atomic():
        for tier, (_, kept_s) in enumerate(TIERS):
            _delete_samples(db, "tier = ? AND running_s < ?", [tier, running_s - kept_s])
        for table in ("alerts", "audit"):
            db.execute(
                f"DELETE FROM {table} WHERE id <= (SELECT max(id) FROM {table}) - ?", [MOST_EVENTS]
            )
        oldest = "(SELECT condition FROM assessments ORDER BY id LIMIT 1)"
        db.execute(
            f"DELETE FROM conditions WHERE id < {oldest} AND id < (SELECT max(id) FROM conditions) - 100"
        )
    # Freed pages are used again, so the file stops growing without ever being rewritten.
    while used_bytes(db) > most_bytes:
        (count,) = db.execute("SELECT count(*) FROM assessments").fetchone()
        if count < 20:
            return
        with db.atomic():
            _delete_samples(
                db, "id IN (SELECT id FROM assessments ORDER BY id LIMIT ?)", [count // 20]
            )


def used_bytes(db: Database) -> int:
    pages, free, size = (
        db.execute(f"PRAGMA {name}").fetchone()[0]
        for name in ("page_count", "freelist_count", "page_size")
    )
    return int((pages - free) * size)


def _delete_samples(db: Database, where: str, values: list[float]) -> None:
    db.execute(
        f"DELETE FROM readings WHERE id IN (SELECT id FROM assessments WHERE {where})", values
    )
    db.execute(f"DELETE FROM assessments WHERE {where}", values)
