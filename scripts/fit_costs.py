"""Holds the estimates of src/prove/cost.rs against the runs in data/costs.csv: fit_costs.py [again]

It first runs the programs that have no time there, or all of them `again`, with one thread. Then it fits the four
constants for programs on sets of words, and counts the long runs whose estimate is within a factor of 2."""

import csv
import math
import statistics
import sys

from program import ROOT, bounds, table

FILE = ROOT / "data" / "costs.csv"
ON_SETS = {"quadruples", "pairs-of-pairs", "two-fixed"}
UNITS_PER_SECOND = 4_000_000
LONG_SECONDS = 10

Row = dict[str, str]


def measured(row: Row) -> Row:
    (result,) = bounds([row["problem"]], [row["method"]], ["--jobs", "1", "--verbose"])
    details = result["details"]
    seconds = sum(float(details[f"seconds_{step}"]) for step in ("building", "scaling", "solving", "proving"))
    real = {key: details[key] for key in ("variables", "entries", "iterations")} | {"seconds": f"{seconds:.2f}"}
    return row | real | {f"expected_{key}": value for key, value in details["estimate"].items()}


def save(rows: list[Row]) -> None:
    draft = FILE.with_suffix(".part")
    with draft.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    draft.replace(FILE)


def counts(row: Row) -> list[int]:
    """What the constants multiply, in their order."""
    m, terms = int(row["expected_variables"]), int(row["expected_entries"])
    return [terms, int(row["expected_monomials"]), terms * m, m**3]


def expected(row: Row, constants: list[float]) -> float:
    """The seconds, with these constants where they apply."""
    if row["method"] not in ON_SETS:
        return float(row["expected_seconds"])
    return (
        sum(count * constant for count, constant in zip(counts(row), constants, strict=True)) / 1000 / UNITS_PER_SECOND
    )


def fit(rows: list[Row]) -> list[float]:
    """Least squares of the logarithms, by changing one constant at a time in ever smaller steps."""

    def misfit(constants: list[float]) -> float:
        return sum(math.log(expected(row, constants) / float(row["seconds"])) ** 2 for row in rows)

    constants = [1.0] * 4
    for step in (2 ** (0.98**turn) for turn in range(300)):
        for place in range(len(constants)):
            tries = ([*constants[:place], constants[place] * by, *constants[place + 1 :]] for by in (1, step, 1 / step))
            constants = min(tries, key=misfit)
    return constants


def main() -> None:
    rows = table("costs")
    for place, row in enumerate(rows):
        if not row["seconds"] or sys.argv[1:] == ["again"]:
            rows[place] = measured(row)
            save(rows)
    constants = fit([row for row in rows if row["method"] in ON_SETS])
    print("PER_THOUSAND:", ", ".join(f"{constant:.3g}" for constant in constants))
    long = [row for row in rows if float(row["seconds"]) > LONG_SECONDS]
    ratios = [float(row["seconds"]) / expected(row, constants) for row in long]
    machine = statistics.median(ratios)
    print(f"\nA run takes {machine:.2f} times its estimate here, in the median.\n")
    print("| program | s | estimate, s | ratio, after that constant |\n" + "|---" * 4 + "|")
    for row, ratio in zip(long, ratios, strict=True):
        name, estimate = f"{row['problem']} `{row['method']}`", expected(row, constants)
        print(f"| {name} | {row['seconds']} | {estimate:.1f} | {ratio / machine:.2f} |")
    print(f"\n{sum(0.5 <= ratio / machine <= 2 for ratio in ratios)} of {len(long)} are within a factor of 2.")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["again"]):
        sys.exit(__doc__)
    main()
