"""Times queries from Python and from C++, compiling included, and prints their ratios."""
import argparse
import json
import os
import pathlib
import subprocess
import sys
import timeit
from typing import Any

import goddag
from tables import Rows, Table, figure

SECONDS_PER_CASE = 0.05


def from_cpp(build: pathlib.Path) -> list[dict[str, Any]]:
    command = [
        str(build / "bench/goddag-bench"),
        "--benchmark_filter=^python[|]",
        "--benchmark_format=json",
        f"--benchmark_min_time={SECONDS_PER_CASE}",
    ]
    runs: list[dict[str, Any]] = json.loads(subprocess.check_output(command))["benchmarks"]
    return runs


def milliseconds(document: goddag.Document, expression: str, rounds: int) -> float:
    return timeit.timeit(lambda: document.query(expression), number=rounds) / rounds * 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", help="the synthetic edition of 1,000,000 words")
    parser.add_argument("--build", type=pathlib.Path, default=pathlib.Path("build"))
    parser.add_argument("--repetitions", type=int, default=9)
    options = parser.parse_args()
    document = goddag.load(*options.files)
    # Both on one processor: those of a virtual machine are not always equally fast.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    rows: Rows = {}
    # In turns and as many rounds each, so that a disturbance hits both alike. The best time counts.
    for _ in range(options.repetitions):
        for run in from_cpp(options.build):
            expression = run["run_name"].partition("|")[2].rpartition("|")[0]
            if len(document.query(expression)) != run.get("result"):
                sys.exit(f"the answers differ: {expression}")
            ours = milliseconds(document, expression, run["iterations"])
            cells = rows.setdefault(expression, {})
            for column, time in (("C++", run["real_time"]), ("Python", ours)):
                cells[column] = min(time, cells.get(column, time))
    Table("A query from Python, 1,000,000 words", at_most=1.2).show(rows)
    least = min(milliseconds(document, "1", 10_000) for _ in range(options.repetitions))
    print(f"\nThe query `1`, which is all overhead, takes {figure(least * 1000)} µs from Python.")


if __name__ == "__main__":
    main()
