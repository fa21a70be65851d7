"""Certifies the thesis's whole range and the binary cells up to length 28, and holds the results against each other
and against known codes. Further arguments go to `codebounds bound`."""

import sys
from fractions import Fraction
from itertools import pairwise

from program import THESIS_CELLS, Record, bounds, table

# From the strongest to the weakest.
METHODS = ["laurent", "schrijver", "delsarte"]
CELLS = THESIS_CELLS + [f"A({n},{d})" for n in range(1, 29) for d in range(1, n + 1)]
TOLERANCE = Fraction(1, 10**9)


def fault(results: list[Record | None], known_code: int) -> str | None:
    certified = [result for result in results if result and result["status"] == "certified"]
    if len(certified) < len(METHODS):
        return "not every method is certified"
    if any(Fraction(a["value"]) > Fraction(b["value"]) * (1 + TOLERANCE) for a, b in pairwise(certified)):
        return "the methods are out of order"
    if any(int(result["bound"]) < known_code for result in certified):
        return f"a bound lies below a known code of {known_code} words"
    return None


def main() -> int:
    records = {row["problem"]: row for row in table("records_nonbinary")}
    results = {(result["problem"], result["method"]): result for result in bounds(CELLS, METHODS, sys.argv[1:])}
    faults = 0
    for problem in CELLS:
        known = records.get(problem, {})
        if cause := fault([results.get((problem, method)) for method in METHODS], int(known.get("lower") or 1)):
            print(f"FAULT {problem}: {cause}")
            faults += 1
        elif known.get("upper") and int(best := results[problem, METHODS[0]]["bound"]) < int(known["upper"]):
            print(f"{problem} <= {best} beats {known['upper']} in records_nonbinary.csv")
    gap = max(float(result.get("gap", 0)) for result in results.values())
    unsettled = sum(result.get("settled") is False for result in results.values())
    print(f"{len(CELLS)} cells, {len(results)} results, {faults} faults, {unsettled} unsettled, largest gap {gap:.1e}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
