"""Runs the benchmarks and prints their ratios as Markdown tables."""
import argparse
import json
import os
import pathlib
import subprocess
import sys
import tempfile

from processes import Processes
from tables import Rows, Table

TABLES = {
    "load": Table("Loading from memory, index included", at_most=4),
    "lift": Table("Lifting", at_most=2),
    "load-scaling": Table("Loading ten times as much", at_most=15),
    "xpath": Table("Plain XPath", at_least=1.5),
    "overlap": Table("Overlap", at_most=3),
    "scaling": Table("From 100,000 to 1,000,000 words", at_most=15),
    "steps": Table("Generalized steps, from 100,000 to 1,000,000 phones", at_most=15),
    "axes": Table("Every axis, from 100,000 to 1,000,000 words", at_most=15),
    "graph": Table("Graphs, from 100,000 to 1,000,000 edges", at_most=15),
    "arcs": Table("Annotation graphs, from 10,000 to 100,000 words", at_most=15),
    "xmlql": Table("XML-QL, from 10,000 to 100,000 records", at_most=15),
}
PROCESSES = ["xmllint", "snapshot", "each", "python", "xquery", "huge"]
# The repetitions of other tables are shuffled, so that a slow spell of the machine does not fall on
# one case alone. A load, though, would reuse the memory that a larger one had just freed.
IN_ORDER = ["load", "lift", "load-scaling"]
# glibc's own starting value. Left to raise it, glibc spares a small load the page faults, which a
# large one must pay.
FRESH_MEMORY = {"MALLOC_MMAP_THRESHOLD_": "131072"}
FOR_OWN_FILES = ["load", "lift", "xpath", "xmllint"]


def measure(table: str, options: argparse.Namespace) -> Rows:
    """The best time of each case, which is the one least disturbed by other work."""
    own = [*options.file, "--", *options.query] if options.file else []
    output = subprocess.run(
        [
            options.build / "bench/goddag-bench",
            f"--benchmark_filter=^{table}[|]",
            "--benchmark_format=json",
            "--benchmark_min_time=0.02",
            f"--benchmark_repetitions={options.repetitions}",
            f"--benchmark_enable_random_interleaving={table not in IN_ORDER}",
            *own,
        ],
        check=True,
        stdout=subprocess.PIPE,
        env={**os.environ, **(FRESH_MEMORY if table == "load-scaling" else {})},
    ).stdout
    rows: Rows = {}
    runs = json.loads(output)["benchmarks"] if output else []
    for run in sorted(runs, key=lambda run: int(run["family_index"])):
        if run.get("error_occurred"):
            sys.exit(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            row, _, column = (
                run["run_name"].removesuffix("/real_time").partition("|")[2].rpartition("|")
            )
            cells = rows.setdefault(row, {})
            cells[column] = min(run["real_time"], cells.get(column, run["real_time"]))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "tables", nargs="*", help=f"of {', '.join([*TABLES, *PROCESSES])}; by default all"
    )
    parser.add_argument(
        "--file",
        type=pathlib.Path,
        action="append",
        default=[],
        help="an XML file of your own, in place of the synthetic edition",
    )
    parser.add_argument("--query", action="append", default=[], help="plain XPath for those files")
    parser.add_argument("--build", type=pathlib.Path, default=pathlib.Path("build"))
    parser.add_argument("--repetitions", type=int, default=10)
    options = parser.parse_args()
    offered = FOR_OWN_FILES if options.file else [*TABLES, *PROCESSES]
    if set(options.tables) - set(offered):
        parser.error(f"the tables are {', '.join(offered)}")
    if options.query and not options.file:
        parser.error("--query needs --file")
    with tempfile.TemporaryDirectory() as scratch:
        processes = Processes(options.build, pathlib.Path(scratch), options.repetitions)
        for name in options.tables or offered:
            if name == "xmllint":
                processes.xmllint(options.file)
            elif name in PROCESSES:
                getattr(processes, name)()
            elif name != "xpath" or options.query or not options.file:
                TABLES[name].show(measure(name, options))
            sys.stdout.flush()


if __name__ == "__main__":
    main()
