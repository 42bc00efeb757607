"""Nothing is lost, left behind or obeyed by a terminal."""
import os
import signal
import subprocess
import time

from support import COMMAND, LINES, WORDS, CommandTest


class Replacing(CommandTest):
    def test_a_source_is_replaced_only_by_force(self):
        sources = {
            "lines.xml": LINES.encode(),
            "draft": LINES.encode("utf-16"),
            "notes.ann": b"T1\tw 0 3\tone\n",
        }
        for command in "index", "view":
            for name, content in sources.items():
                with self.subTest(command=command, name=name):
                    self.write(name, content)
                    self.assertIn("--force", self.refusal(1, command, "-o", name, "words.xml"))
                    self.assertEqual((self.folder / name).read_bytes(), content)
                    self.out(command, "--force", "-o", name, "words.xml")
                    self.assertNotEqual((self.folder / name).read_bytes(), content)

    def test_an_earlier_product_is_replaced_whatever_its_name(self):
        for command, name in ("index", "a.xml"), ("view", "b.xml"):
            self.out(command, "-o", name, "words.xml")
            self.out(command, "-o", name, "lines.xml")
        self.assertEqual(self.value("count(//line)", "a.xml"), "2")
        self.assertIn("--force", self.refusal(1, "view", "-o", "a.xml", "words.xml"))

    def test_a_pipe_is_written_to(self):
        self.assertIn("<html", self.out("view", "-o", "/dev/stdout", "words.xml"))

    def test_force_spares_an_input(self):
        message = self.refusal(1, "index", "--force", "-o", "words.xml", "words.xml")
        self.assertIn("is an input", message)

    def test_no_command_replaces_a_read_only_file(self):
        self.write("out", "precious")
        (self.folder / "out").chmod(0o444)
        for command in ["index", "--force"], ["view"], ["export", "--to", "standoff"]:
            self.assertIn("read-only", self.refusal(1, *command, "-o", "out", "words.xml"))
            self.assertEqual(self.read("out"), "precious")


class Signals(CommandTest):
    def test_no_temporary_file_is_left(self):
        self.write("many.xml", "<r>" + "<w>a</w>" * 50_000 + "</r>")
        for number in signal.SIGINT, signal.SIGTERM:
            out = self.folder / number.name
            with subprocess.Popen(
                [COMMAND, "extract", "-o", out, "//w", "many.xml"],
                cwd=self.folder,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as command:
                while command.poll() is None and not (out.exists() and os.listdir(out)):
                    time.sleep(0.001)
                command.send_signal(number)
            self.assertEqual(command.returncode, -number)
            self.assertEqual([name for name in os.listdir(out) if name.startswith(".")], [])


class SnapshotsAndSources(CommandTest):
    def test_a_changed_source_is_reported(self):
        self.out("index", "-o", "made/both.goddag", "words.xml", "lines.xml")
        os.utime(self.folder / "words.xml", (1, 1))
        self.assertEqual(self.run_command("query", "1", "made/both.goddag").stderr, "")
        for changed in WORDS.replace("1", "7"), WORDS + "\n":
            self.write("words.xml", changed)
            done = self.run_command("query", "string(//@n)", "made/both.goddag")
            self.assertEqual(done.stdout, "1\n")
            self.assertRegex(done.stderr, r"^made/both.goddag: warning: words.xml has changed.*\n$")
        (self.folder / "words.xml").unlink()
        self.assertEqual(self.run_command("query", "1", "made/both.goddag").stderr, "")

    def test_a_snapshot_of_a_snapshot_knows_the_source(self):
        self.out("index", "-o", "first.goddag", "words.xml")
        self.out("index", "--segment", "words", "-o", "made/second.goddag", "first.goddag")
        self.write("words.xml", LINES)
        done = self.run_command("query", "1", "made/second.goddag")
        self.assertIn("words.xml has changed", done.stderr)

    def test_each_counts_a_file_and_its_snapshot_once(self):
        self.write("corpus/a.xml", WORDS)
        self.out("index", "-o", "corpus/fast/copy.goddag", "corpus/a.xml")
        self.out("index", "-o", "corpus/other.goddag", "lines.xml")
        self.assertEqual(
            self.out("query", "--each", "--format", "text", "count(//w)", "corpus"),
            "corpus/a.xml\t3\ncorpus/other.goddag\t0\n",
        )

    def test_writing_into_a_snapshot_in_use_is_an_error(self):
        self.write("long.xml", "<r>" + '<w n="1">word</w>' * 100_000 + "</r>")
        self.out("index", "-o", "long.goddag", "long.xml")
        with subprocess.Popen(
            [COMMAND, "shell", "long.goddag"],
            cwd=self.folder,
            text=True,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as shell:
            # More than a pipe holds, so this returns only when the shell has loaded and reads.
            print(" " * 2_000_000, file=shell.stdin, flush=True)
            self.write("long.goddag", "short")
            rest, _ = shell.communicate("sum(//@n)\n6 * 7\n", timeout=300)
        self.assertRegex(rest, r"long.goddag: the file grew shorter.*\n42\n")

    def test_standoff_is_not_speech_for_its_provenance(self):
        exported = self.out("export", "--to", "standoff", "words.xml")
        self.assertIn('"name":"words"', exported)
        self.write("a.json", exported.replace('"name":"words"', '"name":"a","provenance":"tier"'))
        self.out("index", "-o", "a.goddag", "a.json")
        for file in "a.json", "a.goddag":
            self.assertIn("17 characters", self.out("info", file))
            self.assertEqual(self.value("--segment", "words", "count(//word)", file), "3")


class Controls(CommandTest):
    def test_none_is_in_a_scalar_or_a_message(self):
        name = self.write("a\x1b[2J.xml", '<r xml:id="\x9b"><w xml:id="\x9b">\x9b2J</w></r>')
        for words, status in [
            (["string(/)", name], 0),
            (["--format", "kwic", "string(/)", name], 0),
            (["--each", "$none", name], 2),
            (["//*[@xml:id = '\x1b']/\x1b", name], 2),
            (["1", "absent" + name], 1),
        ]:
            done = self.run_command("query", *words, status=status)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x9b]")

    def test_a_program_gets_the_text_as_it_is(self):
        self.write("a.xml", "<r>\x9b</r>")
        self.assertEqual(self.out("query", "--format", "text", "string(/)", "a.xml"), "\x9b\n")


class ManyHierarchies(CommandTest):
    def test_info_is_abridged_but_for_json(self):
        files = [
            self.write(f"h{n}.xml", f"<r>{'x' * n}<a>{'x' * 60}</a>{'x' * (60 - n)}</r>")
            for n in range(60)
        ]
        table = self.out("info", *files)
        self.assertIn("and 10 more", table)
        self.assertIn(f"and {60 * 59 // 2 - 100} more", table)
        overlaps = self.json("info", *files)["overlaps"]
        self.assertEqual([each["pairs"] for each in overlaps], [1] * (60 * 59 // 2))
