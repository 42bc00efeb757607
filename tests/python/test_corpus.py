import csv
import io
import os
import pathlib
import signal
import threading
import types
import warnings

import dask
import distributed

import goddag
from support import ENDLESS, ScratchTest, command, loopback_cluster, many_words

SPLIT = "//w[overlapping::line]"


def rows_of(frame):
    return list(csv.reader(io.StringIO(frame.to_csv(index=False, float_format="%g"))))


def rows_of_command(*arguments):
    printed = command("query", "--each", "--lift", "--format", "csv", *arguments, "corpus")
    return list(csv.reader(io.StringIO(printed)))


def die_at(word, marker=None):
    """For queries, a function that kills its process at a word; with a marker, only once."""
    def survive(text: str) -> bool:
        if text == word and not (marker and os.path.exists(marker)):
            if marker:
                pathlib.Path(marker).write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return True

    return {"survive": survive}


class CorpusTest(ScratchTest):
    def setUp(self):
        super().setUp()
        for number in range(12):
            words = f'<w n="{number}">a{number}<lb break="no"/>b</w> ' * (number % 4)
            self.write(f"corpus/{number // 5}/{number:02}.xml", f"<p><lb/>{words}</p>".encode())
        goddag.load("examples/ozymandias.xml", lift=True).save_snapshot("poem.goddag")


class Threads(CorpusTest):
    def test_nodes_are_the_commands(self):
        frame = goddag.corpus.query(SPLIT + "[@n != $n]", "corpus", lift=True,
                                    columns={"n": "@n"}, variables={"n": "2"})
        self.assertEqual(len(frame), 13)
        self.assertEqual(rows_of(frame),
                         rows_of_command("--var", "n=2", "--column", "n=@n", SPLIT + "[@n != $n]"))

    def test_scalars_are_the_commands(self):
        frame = goddag.corpus.query("count(//w)", [pathlib.Path("corpus")], lift=True, jobs=3)
        self.assertEqual(rows_of(frame), rows_of_command("count(//w)"))

    def test_snapshots_and_nothing(self):
        self.assertEqual(len(goddag.corpus.query(SPLIT, "poem.goddag")), 6)
        self.assertEqual(rows_of(goddag.corpus.query(SPLIT, [])), rows_of_command("//none"))

    def test_bad_files_are_reported_and_the_rest_go_on(self):
        self.write("corpus/0/bad.xml", b"<r>")
        os.mkdir("empty")
        sources = ["missing.xml", "corpus", "empty"]
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", goddag.GoddagWarning)
            frame = goddag.corpus.query(SPLIT, sources, lift=True)
        self.assertEqual(rows_of(frame), rows_of_command(SPLIT))
        bad = ["missing.xml", "corpus/0/bad.xml", "empty"]
        self.assertEqual(list(frame.attrs["errors"]), bad)
        self.assertEqual([each.message.file for each in caught], bad)
        self.assertRaises(goddag.InputError, goddag.corpus.query, SPLIT, sources, errors="raise")

    def test_wrong_arguments_are_errors_at_once(self):
        query = goddag.corpus.query
        self.assertRaises(goddag.QueryError, query, "//[", "corpus")
        self.assertRaises(TypeError, query, SPLIT, "corpus", lfit=True)
        self.assertRaises(goddag.UsageError, query, SPLIT, "corpus", jobs=0)
        self.assertRaises(goddag.UsageError, query, SPLIT, "corpus", columns={"document": "."})
        self.assertRaises(goddag.UsageError, query, "1", "corpus", columns={"n": "@n"})

    def test_a_failure_stops_the_other_threads(self):
        started = threading.Event()

        def begin(size: int) -> bool:
            if size > 0:
                started.set()
                return True
            started.wait()
            raise KeyboardInterrupt

        sources = ["corpus/0/00.xml", self.write("long.xml", many_words())]
        query = goddag.Query(f"begin(count(//w)) and {ENDLESS}", functions={"begin": begin})
        self.assertRaises(KeyboardInterrupt, goddag.corpus.query, query, sources, jobs=2)


class Cluster(CorpusTest):
    @classmethod
    def setUpClass(cls):
        # Else the cluster gives up for good a worker that is down again 15 seconds after a death.
        cls.enterClassContext(dask.config.set({"distributed.deploy.lost-worker-timeout": "1h"}))
        # The workers start in another folder than the one that the tests work in.
        cluster = cls.enterClassContext(loopback_cluster(processes=True))
        cls.client = cls.enterClassContext(distributed.Client(cluster))

    def tearDown(self):
        # A worker that replaces a killed one starts in the test's folder, which is about to go.
        self.client.wait_for_workers(2)

    def test_no_row_is_lost_or_doubled_when_a_worker_is_killed(self):
        workers = set(self.client.run(os.getpid).values())
        marker = pathlib.Path("killed").resolve()
        query = goddag.Query(SPLIT + "[survive(.)]", functions=die_at("a6b", marker))
        frame = goddag.corpus.query(query, "corpus", client=self.client, lift=True,
                                    columns={"n": "@n"})
        self.assertIn(int(marker.read_text()), workers - {os.getpid()})
        self.assertEqual(rows_of(frame), rows_of_command("--column", "n=@n", SPLIT))
        self.assertEqual(frame.attrs["errors"], {})

    def test_a_file_that_kills_every_worker_is_reported(self):
        query = goddag.Query("//w[survive(.)]", functions=die_at("a6b"))
        with self.assertWarnsRegex(goddag.GoddagWarning, "06.xml: every worker"):
            frame = goddag.corpus.query(query, "corpus/1/06.xml", client=self.client)
        self.assertEqual(list(frame.attrs["errors"]), ["corpus/1/06.xml"])

    def test_only_the_file_that_kills_its_worker_fails(self):
        alone, given = pathlib.Path("alone").resolve(), []

        def survive(text: str) -> bool:
            # Whatever Dask's scheduling, the bystander's workers die until it is run alone.
            if text == "guilty" or (text == "bystander" and not alone.exists()):
                os.kill(os.getpid(), signal.SIGKILL)
            return True

        def watched_map(task, paths, **options):
            if len(paths) == 1 and all(future.done() for future in given):
                alone.touch()
            futures = self.client.map(task, paths, **options)
            given.extend(futures)
            return futures

        words = ["guilty", "first", "bystander", "second", "third"]
        files = [self.write(f"{word}.xml", f"<w>{word}</w>".encode()) for word in words]
        query = goddag.Query("/w[survive(.)]", functions={"survive": survive})
        with self.assertWarnsRegex(goddag.GoddagWarning, "guilty.xml: every worker"):
            frame = goddag.corpus.query(query, files, client=types.SimpleNamespace(map=watched_map))
        self.assertEqual(list(frame.attrs["errors"]), files[:1])
        self.assertEqual(frame["text"].tolist(), words[1:])

    def test_warnings_reach_the_caller(self):
        for query, content in (("1", b"<r>&mdash;</r>"), ("matches(/, '(')", b"<r/>")):
            with self.assertWarns(goddag.GoddagWarning):
                goddag.corpus.query(query, self.write("a.xml", content), client=self.client)

    def test_bad_files_snapshots_and_changed_files(self):
        for words in (1, 2):
            self.write("a.xml", b"<r>" + b"<w/>" * words + b"</r>")
            sources = ["a.xml", self.write("bad.xml", b"<r>"), "poem.goddag", "a.xml"]
            with self.assertWarnsRegex(goddag.GoddagWarning, "bad.xml:1"):
                frame = goddag.corpus.query("count(//w)", sources, client=self.client)
            self.assertEqual(frame["value"].tolist(), [words, 111, words])
