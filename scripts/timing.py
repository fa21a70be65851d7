"""Times whole commands, and the solvers that codebounds is compared with."""

import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from program import PROGRAM, ROOT, Record

WORK = tempfile.TemporaryDirectory(prefix="codebounds-bench-")
PEERS = ROOT / "target" / "peers"
ONE_THREAD = {**os.environ, "OMP_NUM_THREADS": "1", "LD_LIBRARY_PATH": str(PEERS / "openblas")}
# OpenBLAS takes a processor that is newer than itself for a very old one.
if "avx512vl" in Path("/proc/cpuinfo").read_text(encoding="utf-8"):
    ONE_THREAD["OPENBLAS_CORETYPE"] = "SkylakeX"
# A command is repeated until it has taken this long in all, and its best time counts.
SECONDS_OF_REPEATS = 5.0


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str

    def records(self) -> list[Record]:
        return [json.loads(line) for line in self.output.splitlines()]


def once(command: Sequence[str], *, must_succeed: bool) -> Run:
    # GNU time reports the command's own memory; a direct child would start out with this process's.
    memory = Path(WORK.name, "memory")
    timed = [shutil.which("time") or "time", "--quiet", "--format=%M", f"--output={memory}", *command]
    started = time.perf_counter()
    done = subprocess.run(timed, cwd=WORK.name, env=ONE_THREAD, stdout=subprocess.PIPE, text=True, check=must_succeed)
    return Run(time.perf_counter() - started, int(memory.read_text()) / 1000, done.stdout)


def best(command: Sequence[str], repeats: int = 5, *, must_succeed: bool = True) -> Run:
    runs = [once(command, must_succeed=must_succeed)]
    while len(runs) < repeats and sum(run.seconds for run in runs) < SECONDS_OF_REPEATS:
        runs.append(once(command, must_succeed=must_succeed))
    return min(runs, key=lambda run: run.seconds)


def codebounds(*arguments: str) -> Run:
    return best([PROGRAM, *arguments, "--format", "json"])


def generated(*arguments: str) -> list[str]:
    run = once([PROGRAM, "generate", *arguments, "--out", "sdp", "--format", "json"], must_succeed=True)
    return [record["file"] for record in run.records()]


def solution_of(file: str) -> str:
    return f"{Path(file).name}.sol"


@cache
def csdp(file: str, repeats: int = 5) -> Run:
    """With stock settings. Its exit code only says how accurate it was."""
    return best(["csdp", file, solution_of(file)], repeats, must_succeed=False)


def sdpa(file: str) -> Run:
    """With the project's parameters: the stock ones print too few digits for a proof."""
    parameters = str(ROOT / "solvers" / "param.sdpa")
    return best(["sdpa", "-ds", file, "-o", "sdpa.out", "-p", parameters, "-numThreads", "1"], must_succeed=False)


def within(command: Sequence[str], seconds: float) -> Run | None:
    run = once(["timeout", f"{seconds:.3f}", *command], must_succeed=False)
    return run if run.seconds < seconds else None


def csdp_within(file: str, seconds: float) -> float | None:
    run = within(["csdp", file, solution_of(file)], seconds)
    return None if run is None else run.seconds


def sdpa_gmp_within(file: str, seconds: float) -> float | None:
    """The seconds of the solver alone, without those of Python."""
    run = within([str(PEERS / "python" / "bin" / "python"), str(ROOT / "scripts" / "sdpa_gmp.py"), file], seconds)
    return None if run is None else float(json.loads(run.output.splitlines()[-1])["seconds"])
