"""Times and weighs whole processes: goddag's command, xmllint, Saxon and BaseX."""
import dataclasses
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

from tables import Rows, Table

Word = str | pathlib.Path
OVERLAP = "count(//w[overlapping::dmg])"
XQUERY = """let $stretches := /ranges/dmg
return count(/ranges/w[let $s := xs:integer(@s), $e := xs:integer(@e) return
  some $d in $stretches satisfies
    let $ds := xs:integer($d/@s), $de := xs:integer($d/@e)
    return ($s < $ds and $ds < $e and $e < $de) or ($ds < $s and $s < $de and $de < $e)])"""
SAXON = pathlib.Path("/usr/share/java/Saxon-HE.jar")


@dataclasses.dataclass(frozen=True)
class Run:
    milliseconds: float
    mebibytes: float
    output: bytes


def run(command: list[Word]) -> Run:
    """Spawns directly: the subprocess module would add milliseconds of its own."""
    with tempfile.TemporaryFile() as output, open(os.devnull, "wb") as nowhere:
        streams = [
            (os.POSIX_SPAWN_DUP2, output.fileno(), 1),
            (os.POSIX_SPAWN_DUP2, nowhere.fileno(), 2),
        ]
        environment = dict(os.environ)
        start = time.perf_counter()
        _, status, usage = os.wait4(
            os.posix_spawnp(command[0], tuple(command), environment, file_actions=streams), 0
        )
        milliseconds = (time.perf_counter() - start) * 1000
        # Findings make a check fail.
        if os.waitstatus_to_exitcode(status) not in ((0, 1) if "check" in command else (0,)):
            sys.exit(f"this failed: {' '.join(map(str, command))}")
        output.seek(0)
        return Run(milliseconds, usage.ru_maxrss / 1024, output.read().strip())


class Processes:
    def __init__(self, build: pathlib.Path, scratch: pathlib.Path, repetitions: int) -> None:
        self.build = build
        self.goddag = build / "cli/goddag"
        self.synthesize = build / "bench/goddag-synthesize"
        self.scratch = scratch
        self.repetitions = repetitions

    def edition(self, words: int, seed: int = 1) -> list[pathlib.Path]:
        folder = self.scratch / f"{words}-{seed}"
        if not folder.exists():
            run([self.synthesize, folder, f"words={words}", f"seed={seed}"])
        return [folder / f"{name}.xml" for name in ("words", "lines", "damage", "restored")]

    def best(self, commands: dict[str, list[Word]], in_turns: bool = True) -> dict[str, Run]:
        """The quickest run of each. In turns, a disturbance hits all alike, but each run finds the
        processor's caches emptied by the last."""
        order = list(commands) * self.repetitions
        runs = [(name, run(commands[name])) for name in (order if in_turns else sorted(order))]
        return {
            name: min((one for of, one in runs if of == name), key=lambda one: one.milliseconds)
            for name in commands
        }

    def times(self, commands: dict[str, list[Word]], in_turns: bool = True) -> dict[str, float]:
        runs = self.best(commands, in_turns)
        if len({each.output for each in runs.values()}) > 1:
            sys.exit(f"the answers differ: {commands}")
        return {name: each.milliseconds for name, each in runs.items()}

    def xmllint(self, files: list[pathlib.Path]) -> None:
        runs = {
            file.name: self.best(
                {
                    "xmllint --noout": ["xmllint", "--noout", file],
                    "goddag": [self.goddag, "query", "1", file],
                }
            )
            for file in files or self.edition(1_000_000)[:1]
        }
        Table("Loading, as a whole process", at_least=2).show(
            {
                row: {name: one.milliseconds for name, one in each.items()}
                for row, each in runs.items()
            }
        )
        Table("Peak memory of the same", at_least=3, unit="MiB").show(
            {row: {name: one.mebibytes for name, one in each.items()} for row, each in runs.items()}
        )

    def snapshot(self) -> None:
        files = self.edition(1_000_000)
        stored = self.scratch / "edition.goddag"
        run([self.goddag, "index", "-o", stored, *files])

        def both(query: str) -> dict[str, list[Word]]:
            command: list[Word] = [self.goddag, "query", query]
            return {"XML": [*command, *files], "snapshot": [*command, stored]}

        queries = (OVERLAP, "count(//w[overlapping::line])", "(//w[xancestor::dmg])[1]")
        rows = {query: self.times(both(query), in_turns=False) for query in queries}
        rows[f"{OVERLAP}, in turns"] = self.times(both(OVERLAP))
        Table("A whole process, to the first answer", at_least=20).show(rows)

    def each(self) -> None:
        rows: Rows = {}
        for count, words in ((40, 50_000), (400, 2_000)):
            files = [self.edition(words, seed)[0].with_name("edition.tei") for seed in range(count)]
            command: list[Word] = [
                self.goddag,
                "query",
                "--each",
                "--lift",
                "count(//w[overlapping::line])",
                *files,
            ]
            rows[f"{count} files of {words:,} words"] = self.times(
                {"one job": [*command, "--jobs", "1"], "two jobs": [*command, "--jobs", "2"]}
            )
        Table("--each", at_least=1.7).show(rows)

    def python(self) -> None:
        if not any(self.build.glob("python/goddag/_core*.so")):
            print("\nThe Python package has not been built.")
            return
        script = pathlib.Path(__file__).with_name("python_cost.py")
        options = [f"--build={self.build}", f"--repetitions={self.repetitions}"]
        subprocess.run(
            [self.build / "python/run", script, *options, *self.edition(1_000_000)], check=True
        )

    def huge(self) -> None:
        files = self.edition(10_000_000)
        stored = self.scratch / "huge.goddag"
        print("\n### 10,000,000 words\n\n| Whole process | Time (ms) | Peak memory (MiB) |")
        print("| --- | ---: | ---: |")
        works: dict[str, list[Word]] = {
            f"`{OVERLAP}` from XML": ["query", OVERLAP, *files],
            "`index`": ["index", "-o", stored, *files],
            "the same query from the snapshot": ["query", OVERLAP, stored],
        }
        for work, words in works.items():
            done = run([self.goddag, *words])
            print(f"| {work} | {done.milliseconds:,.0f} | {done.mebibytes:,.0f} |")
        print(
            f"\nThe files have {sum(file.stat().st_size for file in files) >> 20:,} MiB, "
            f"and the snapshot {stored.stat().st_size >> 20:,}."
        )

    def xquery(self) -> None:
        files = self.edition(20_000)
        offsets = files[0].with_name("offsets.txt")
        commands: dict[str, list[Word]] = {}
        if SAXON.exists() and shutil.which("java"):
            commands["Saxon-HE"] = [
                "java",
                "-cp",
                SAXON,
                "net.sf.saxon.Query",
                f"-s:{offsets}",
                f"-qs:{XQUERY}",
                "!method=text",
            ]
        if shutil.which("basex"):
            commands["BaseX"] = [
                "basex",
                "-i",
                shutil.copy(offsets, self.scratch / "offsets.xml"),
                "-q",
                XQUERY,
            ]
        if not commands:
            print("\nNeither Saxon-HE nor BaseX is installed.")
            return
        commands["goddag"] = [self.goddag, "query", OVERLAP, *files]
        Table("XQuery over offsets, 20,000 words, as whole processes").show(
            {OVERLAP: self.times(commands)}
        )
