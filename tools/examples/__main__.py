import shutil

from shipconfig import EXAMPLES
from tools.examples import bulk_carrier, crane_barge, ferry, tanker
from tools.examples.own_values import write_own_values

for name, write, tests in (
    (
        "tanker",
        tanker.write,
        ("full-load-departure", "full-load-arrival", "part-load", "ballast-arrival"),
    ),
    (
        "bulk-carrier",
        bulk_carrier.write,
        ("ore-arrival", "coal-departure", "grain-departure", "ballast-arrival"),
    ),
    (
        "crane-barge",
        crane_barge.write,
        ("tow-departure", "lift-counter-ballast", "lift-in-harbour", "ballast-arrival"),
    ),
    ("ferry", ferry.write, ("full-departure", "full-arrival", "empty-departure", "empty-arrival")),
):
    shutil.rmtree(EXAMPLES / name, ignore_errors=True)
    write(EXAMPLES / name)
    write_own_values(EXAMPLES / name, tests)
    print(f"Wrote {name}")
