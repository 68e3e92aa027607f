import shutil

from shipconfig import EXAMPLES
from tools.examples import bulk_carrier, crane_barge, ferry, tanker

for name, write in (
    ("tanker", tanker.write),
    ("bulk-carrier", bulk_carrier.write),
    ("crane-barge", crane_barge.write),
    ("ferry", ferry.write),
):
    shutil.rmtree(EXAMPLES / name, ignore_errors=True)
    write(EXAMPLES / name)
    print(f"Wrote {name}")
