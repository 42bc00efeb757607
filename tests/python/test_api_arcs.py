import pickle

from support import ScratchTest, texts

import goddag

TIMES = "select ans(L, time(X)) where X.[:L] <- db/morph"


class Arcs(ScratchTest):
    def test_rows(self):
        graph = goddag.arcs.load("examples/speech")
        self.assertEqual(graph.types, ["word", "phone", "tone", "turn", "morph"])
        self.assertEqual((len(graph), len(graph.timelines)), (30, 2))
        table = graph.query("select ans(L, time(X)) where X.[:L] <- db, L = lone")
        self.assertEqual(table, [("lone", 0.1)])
        self.assertEqual(pickle.loads(pickle.dumps(table)).columns, ("L", "time(X)"))
        self.assertEqual(table.to_pandas()["time(X)"].tolist(), [0.1])
        self.assertEqual(graph.query(TIMES), [("s", None), ("sand", None)])

    def test_bytes(self):
        graph = goddag.arcs.load({"mine": b"0 1 a"}, format="timit")
        self.assertEqual(graph.timelines, ["mine"])
        self.assertEqual(list(graph.query(TIMES).to_pandas().columns), ["L", "time(X)"])
        self.assertEqual(graph.hints(TIMES), ["no arc has the type 'morph'"])

    def test_errors(self):
        graph = goddag.arcs.load("examples/speech/sands.eaf")
        self.assertRaises(goddag.QueryError, graph.query, "select ans(T) where [:T]* <- db")
        self.assertRaises(goddag.LimitError, graph.query, TIMES, max_rows=1)
        self.assertRaises(goddag.UsageError, graph.query, TIMES, timeout=0)
        self.assertRaises(goddag.UsageError, goddag.arcs.load, b"", format="xml")
        with self.assertRaises(goddag.InputError) as caught:
            goddag.arcs.load(self.write("a.wrd", b"0 1 a\n2 1 b"))
        self.assertEqual(caught.exception.line, 2)

    def test_hierarchies(self):
        document = goddag.load(self.write("a.lab", b"0 1 a\n1 2 b"), format="timit")
        self.assertEqual(texts(document.query("//lab[@start = 1]")), ["b"])
