"""Runs the command, which the environment names, in a scratch folder."""
import contextlib
import itertools
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

COMMAND = os.path.abspath(os.environ["GODDAG"])
PROJECT = pathlib.Path(__file__).resolve().parents[2]

WORDS = '<r><w n="1">one</w> <w n="2">twofold</w> <w n="3">three</w></r>'
LINES = "<r>\n<line>one two</line><line>fold three</line></r>".replace("\n", "<!--\n-->")


def drain(terminal):
    """All that was written to a terminal whose other end is closed. It arrives in pieces."""
    shown = b""
    with open(terminal, "rb", buffering=0) as stream, contextlib.suppress(OSError):
        while piece := stream.read(65536):
            shown += piece
    return shown


class CommandTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.runs = itertools.count()
        self.write("words.xml", WORDS)
        self.write("lines.xml", LINES)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def run_command(self, *words, status=0, stdin=b"", env=None):
        # A search for leaks doubles the time of a sanitized run, so one run in five has it.
        leaks = {"LSAN_OPTIONS": f"detect_leaks={int(next(self.runs) % 5 == 0)}"}
        done = subprocess.run(
            [COMMAND, *words],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            env={**leaks, **os.environ, **(env or {})},
            timeout=300,
        )
        done.stdout = done.stdout.decode()
        done.stderr = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def out(self, *words, **settings):
        return self.run_command(*words, **settings).stdout

    def refusal(self, status, *words):
        done = self.run_command(*words, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def json(self, *words):
        return json.loads(self.out(words[0], "--format", "json", *words[1:]))

    def texts(self, *words):
        return [
            node["text"] for found in self.json("query", *words)["sets"] for node in found["nodes"]
        ]

    def value(self, *words):
        return self.json("query", *words)["text"]


class EditionTest(CommandTest):
    """For small TEI files, which are given by their bodies. Options are one string."""

    def tei(self, body, header="", back=""):
        return self.write(
            "t.xml",
            f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{header}</teiHeader>'
            f"<text><body>{body}</body><back>{back}</back></text></TEI>",
        )

    def shared(self, options, body, **parts):
        return self.value(*options.split(), "string(/)", self.tei(body, **parts))

    def found(self, options, query, body, **parts):
        return self.texts(*options.split(), query, self.tei(body, **parts))

    def said(self, options, body, **parts):
        """What loading prints to standard error."""
        return self.run_command("query", *options.split(), "1", self.tei(body, **parts)).stderr

    def assert_texts(self, options, cases, **parts):
        for body, text in cases:
            with self.subTest(body=body):
                self.assertEqual(self.shared(options, body, **parts), text)
