"""The log as CSV files."""

import json
from pathlib import Path

from daemon.clocks import utc_text
from daemon.log.database import reading
from daemon.log.rows import fails_checksum
from daemon.log.schema import FIGURES, VOLUME
from shipconfig.text.spreadsheet import write_spreadsheet

_COLUMNS = {
    "assessments": ("verdict", *FIGURES, "reasons"),
    "alerts": ("alert", "code", "subject", "priority", "state", "title", "description"),
    "audit": ("who", "deed", "detail"),
}


def export_log(data_folder: Path, target: Path) -> list[Path]:
    with reading(data_folder) as log:
        for table, columns in _COLUMNS.items():
            rows = (
                (
                    utc_text(row["time"]),
                    *(
                        " ".join(json.loads(row[name])) if name == "reasons" else row[name]
                        for name in columns
                    ),
                )
                for row in log.execute(f"SELECT * FROM {table} ORDER BY id")
                if not fails_checksum(dict(row))
            )
            write_spreadsheet(target / f"{table}.csv", ("time", *columns), rows)
        readings = (
            (
                utc_text(row["time"]),
                sensor,
                *((None, value) if isinstance(value, str) else (value, "ok")),
            )
            for row in log.execute("SELECT * FROM readings ORDER BY id")
            if not fails_checksum(dict(row))
            for sensor, value in json.loads(row["gauges"]).items()
            if not sensor.endswith(VOLUME)
        )
        write_spreadsheet(target / "readings.csv", ("time", "sensor", "value", "status"), readings)
    return [target / f"{table}.csv" for table in (*_COLUMNS, "readings")]
