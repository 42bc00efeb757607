"""`goddag check` beside a plain load of the same files, as whole processes on one core."""
import pathlib

from processes import Processes, Word
from tables import Table


def show(processes: Processes, rules: pathlib.Path | None, files: list[pathlib.Path]) -> None:
    if not rules or not files:
        print("\nChecking is measured if there are --rules and --corpus.")
        return
    each: list[Word] = ["--jobs", "1", *files]
    runs = processes.best(
        {
            "load": [processes.goddag, "query", "--each", "1", *each],
            "check": [processes.goddag, "check", "--rules", rules, *each],
        }
    )
    times = {name: one.milliseconds for name, one in runs.items()}
    Table("Checking", at_most=5).show({rules.name: times})
