"""Has both checkers read each certificate of the atlas, counts them, and builds target/atlas/index.html."""

import gzip
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from atlas_files import CERTIFICATES, Entry, read_entries
from program import PROGRAM, ROOT

FOLDER = ROOT / "target" / "atlas"
CHECKERS = [[PROGRAM, "check", "--format", "json"], [sys.executable, str(ROOT / "python" / "check.py")]]


def is_accepted(entry: Entry) -> bool:
    file = FOLDER / entry["certificate"].removesuffix(".gz")
    file.write_bytes(gzip.decompress((CERTIFICATES / entry["certificate"]).read_bytes()))
    for checker in CHECKERS:
        run = subprocess.run([*checker, str(file)], capture_output=True, text=True, check=False)
        found = json.loads(run.stdout or "{}")
        if [found.get(key) for key in ("problem", "status", "bound")] != [
            entry["problem"],
            "certified",
            entry["bound"],
        ]:
            print(f"{checker[-1]} does not confirm {entry['problem']}: {run.stdout}{run.stderr}", flush=True)
            return False
    return True


def family(problem: str) -> str:
    if re.fullmatch(r"A\(\d+,\d+,\d+\)", problem):
        return "A(n,d,w)"
    letter, has_q = problem[0], problem[1].isdigit()
    return "N(n2,n3,d)" if letter == "N" else f"{letter}{'q' * has_q}(n,{'r' if letter == 'K' else 'd'})"


def follows_by_rules(entry: Entry, entries: dict[str, Entry]) -> bool:
    """Whether rules alone lead to it from another bound that beats the tables."""
    lines = (FOLDER / entry["certificate"].removesuffix(".gz")).read_text().splitlines()
    steps = [line.split() for line in lines if line.startswith("step ")]

    def rests_on_new(step: list[str]) -> bool:
        cited = [] if step[5] == "program" else [steps[int(number) - 1] for number in step[6:]]
        return any(entries.get(other[2], {}).get("certificate") or rests_on_new(other) for other in cited)

    return bool(steps) and rests_on_new(steps[-1])


def main() -> int:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    entries = read_entries()
    new = [entry for entry in entries.values() if entry["standing"] == "beats"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        if not all(list(pool.map(is_accepted, new))):
            return 1
    counts = Counter(
        (name, entry["standing"]) for entry in entries.values() for name in (family(entry["problem"]), "all")
    )
    carried = [entry for entry in new if follows_by_rules(entry, entries)]
    counts.update((name, "carried") for entry in carried for name in (family(entry["problem"]), "all"))
    print("| family | beats | of those, by rules from another | meets | weaker | unlisted |\n" + "|---" * 6 + "|")
    for name in sorted({name for name, _ in counts}):
        numbers = (counts[name, key] for key in ("beats", "carried", "meets", "weaker", "unlisted"))
        print("|", " | ".join(map(str, [name, *numbers])), "|")
    return subprocess.run([PROGRAM, "report", FOLDER, "--out", FOLDER / "index.html"], check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
