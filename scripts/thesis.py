"""Certifies every figure in the thesis's tables. Further arguments go to `codebounds bound`."""

import sys

from program import bounds, cell, table

# The table, the method and the column that it must reach.
COLUMNS = [
    ("gijswijt2005_packing", "schrijver", "schrijver"),
    *(("gijswijt2005_matrix_cuts", method, method) for method in ("delsarte", "nplus", "ntilde", "laurent")),
    ("gijswijt2005_covering", "lasserre", "sdp"),
]


def misses(name: str, method: str, column: str) -> int:
    printed = {cell(row): int(row[column]) for row in table(name) if row[column]}
    met = beaten = 0
    for result in bounds(printed, [method], sys.argv[1:]):
        problem = result["problem"]
        if result["status"] != "certified":
            print(f"  MISSED {problem} {method}: {result.get('reason')}")
            continue
        gain = (printed[problem] - int(result["bound"])) * (1 if result["relation"] == "<=" else -1)
        met += gain == 0
        beaten += gain > 0
        if gain != 0:
            verdict = "beats" if gain > 0 else "MISSED"
            print(f"  {problem} {result['relation']} {result['bound']} {method}: {verdict} {printed[problem]}")
    missed = len(printed) - met - beaten
    print(f"{name}, {method}: {met} met, {beaten} beaten, {missed} missed", flush=True)
    return missed


if __name__ == "__main__":
    sys.exit(1 if sum(misses(*column) for column in COLUMNS) else 0)
