"""Runs the benchmarks and prints their ratios as Markdown tables."""
import argparse
import json
import os
import pathlib
import subprocess
import sys
import tempfile

import checking
import xpath31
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
PROCESSES = ["xmllint", "snapshot", "each", "python", "xquery", "xpath31", "check", "huge"]
# glibc's own starting value. Left to raise it, glibc spares a small load the page faults, which a
# large one must pay.
FRESH_MEMORY = {"MALLOC_MMAP_THRESHOLD_": "131072"}
FOR_OWN_FILES = ["load", "lift", "xpath", "xmllint"]


def one_round(table: str, options: argparse.Namespace) -> Rows:
    own = [*options.file, "--", *options.query] if options.file else []
    output = subprocess.run(
        [
            options.build / "bench/goddag-bench",
            f"--benchmark_filter=^{table}[|]",
            "--benchmark_format=json",
            "--benchmark_min_warmup_time=0.005",
            "--benchmark_min_time=0.02",
            *own,
        ],
        check=True,
        stdout=subprocess.PIPE,
        env={**os.environ, **(FRESH_MEMORY if table == "load-scaling" else {})},
    ).stdout
    rows: Rows = {}
    for run in json.loads(output)["benchmarks"] if output else []:
        if run.get("error_occurred"):
            sys.exit(f"{run['name']}: {run['error_message']}")
        row, _, column = run["name"].removesuffix("/real_time").partition("|")[2].rpartition("|")
        rows.setdefault(row, {})[column] = run["real_time"]
    return rows


def measure(table: str, options: argparse.Namespace) -> Rows:
    """Each row from the round in which its ratio was the median. A shared machine has slow spells,
    so only times that were taken within moments of each other are compared."""
    rounds = [one_round(table, options) for _ in range(options.repetitions)]
    return {
        row: sorted((each[row] for each in rounds), key=TABLES[table].ratio)[len(rounds) // 2]
        for row in rounds[0]
    }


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
    parser.add_argument("--play", type=pathlib.Path, help="a TEI play, for xpath31")
    parser.add_argument("--book", type=pathlib.Path, help="a TEI book with pages, for xpath31")
    parser.add_argument("--rules", type=pathlib.Path, help="Schematron, for check")
    parser.add_argument(
        "--corpus", type=pathlib.Path, action="append", default=[], help="files or folders to check"
    )
    parser.add_argument("--build", type=pathlib.Path, default=pathlib.Path("build"))
    parser.add_argument("--repetitions", type=int, default=9)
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
            elif name == "xpath31":
                xpath31.show(processes.goddag, options.play, options.book, processes.scratch)
            elif name == "check":
                checking.show(processes, options.rules, options.corpus)
            elif name in PROCESSES:
                getattr(processes, name)()
            elif name != "xpath" or options.query or not options.file:
                TABLES[name].show(measure(name, options))
            sys.stdout.flush()


if __name__ == "__main__":
    main()
