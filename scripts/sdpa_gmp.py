"""Solves one SDPA file by SDPA-GMP, on one thread and to the built-in solver's gap. Prints the solver's own seconds."""

import json
import sys
from importlib import import_module

# Only the benchmarks' own environment has it, and it has no type annotations.
sdpap = import_module("sdpap")

OPTIONS = {
    "epsilonStar": 1e-12,
    "epsilonDash": 1e-12,
    "mpfPrecision": 200,
    "maxIteration": 300,
    "lowerBound": -1e30,
    "upperBound": 1e30,
    "numThreads": 1,
    "print": "no",
}

if __name__ == "__main__":
    _, _, result, seconds, _ = sdpap.solve(*sdpap.importsdpa(sys.argv[1]), OPTIONS)
    print(json.dumps({"seconds": seconds["sdpa"], "status": result["phasevalue"], "value": result["primalObj"]}))
