import concurrent.futures
import os
import pickle
import signal
import threading

import numpy

import goddag
from support import ENDLESS, ScratchTest, edition, many_words, texts


def is_long(text: str) -> bool:
    return len(text) > 5


class Queries(ScratchTest):
    def setUp(self):
        super().setUp()
        self.document = edition()

    def test_axes_and_paths(self):
        axes = {"then": "following::w[1]", "up": lambda node: node.parent}
        query = goddag.Query("(//w)[$n]/then+::w", axes=axes)
        paths = query.paths(edition(), {"n": 1})
        self.assertEqual(texts(next(paths)), ["one", "twofold"])
        self.assertEqual([len(path) for path in paths], [3])
        self.assertEqual(goddag.Query("count(//w/up+::node())", axes=axes)(self.document), 2)
        with self.assertRaises(goddag.LimitError):
            list(query.paths(self.document, {"n": 1}, max_paths=1))
        extended = goddag.extend(self.document.query("//w"), "next", "1..", ". != $not", "all",
                                 {"not": "three"})
        self.assertEqual(list(map(texts, extended)), [["one", "twofold"]])

    def test_types_of_results(self):
        for expression, value in (("count(//w)", 3.0), ("string(//w)", "one"), ("1 = 1", True)):
            result = self.document.query(expression)
            self.assertEqual((result, type(result)), (value, type(value)))

    def test_types_of_variables(self):
        words = self.document.query("//w")
        cases = [(2, ["twofold"]), (numpy.int64(2), ["twofold"]), (2.5, []), ("", []),
                 (True, texts(words)), (numpy.bool_(True), texts(words))]
        for value, expected in cases:
            self.assertEqual(texts(self.document.query("//w[$v]", v=value)), expected)
        for value in (words[1:], [words[2], words[1]], iter(words[1:])):
            self.assertEqual(self.document.query("$v", v=value), words[1:])
        self.assertEqual(self.document.query("string($v/@n)", v=words[2]), "3")
        for value in (None, object(), [object()]):
            self.assertRaises(TypeError, self.document.query, "$v", v=value)
        self.assertRaises(goddag.UsageError, self.document.query, "$v", v=edition().root)

    def test_a_variable_may_have_any_name(self):
        variables = dict.fromkeys(["self", "expression", "context", "timeout", "nodes"], 1)
        total = " + ".join("$" + name for name in variables)
        self.assertEqual(self.document.query(total, **variables), 5)
        self.assertEqual(goddag.Query(total)(self.document.root, **variables), 5)

    def test_compiled(self):
        query = goddag.Query("//w[@n > $n]")
        self.assertEqual(query.first(self.document, n=1).text, "twofold")
        self.assertIsNone(query.first(self.document, n=3))
        self.assertEqual([query.any(self.document, n=n) for n in (2, 3)], [True, False])
        self.assertIn("::w", query.explain(self.document, n=1))
        self.assertEqual(goddag.Query("position()").evaluate_each(query(self.document, n=1)),
                         [1, 2])
        self.assertIn("line", goddag.Query("//lime").hints(self.document)[0])

    def test_namespaces(self):
        document = goddag.fromstring('<r xmlns="u"/>')
        self.assertEqual(len(document.query("/r")), 1)
        self.assertEqual(len(document.query(goddag.Query("/r", strict_namespaces=True))), 0)
        self.assertEqual(len(document.query(goddag.Query("/x:r", namespaces={"x": "u"}))), 1)

    def test_an_error_counts_characters(self):
        with self.assertRaises(goddag.QueryError) as caught:
            self.document.query("//é𐌰[%]")
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual(error.expression[error.offset], "%")

    def test_an_invalid_pattern_warns(self):
        with self.assertWarns(goddag.GoddagWarning) as caught:
            self.assertFalse(self.document.query("//w[matches(., '(')]"))
        self.assertEqual(caught.filename, __file__)

    def test_functions(self):
        def nth(nodes: goddag.Collection, index: int) -> goddag.Collection:
            return nodes[index]

        functions = {"long": is_long, "nth": nth, "upper": str.upper,
                     "size": goddag.Function(len, int), "two": lambda a, b: a + b}
        for expression, value in (("string(//w[long(.)])", "twofold"), ("upper(//w)", "ONE"),
                                  ("string(nth(//w, 2)/@n)", "3"), ("size(//w) + 1", 4),
                                  ("two(1, //w)", "1one")):
            self.assertEqual(goddag.Query(expression, functions=functions)(self.document), value)
        again = pickle.loads(pickle.dumps(goddag.Query("long(/)", functions={"long": is_long})))
        self.assertIs(again(self.document), True)

    def test_functions_that_fail(self):
        def run(function):
            return goddag.Query("//w[f(.)]", functions={"f": function})(self.document)

        self.assertRaises(ZeroDivisionError, run, lambda text: 1 / 0)
        self.assertRaisesRegex(TypeError, "gave bool, not str", run, lambda text: False)
        self.assertRaises(goddag.UsageError, run, goddag.Function(len, dict))


class LongQueries(ScratchTest):
    def setUp(self):
        super().setUp()
        self.document = goddag.load(many_words())

    def test_timeout(self):
        self.assertRaises(goddag.LimitError, goddag.Query(ENDLESS, timeout=0.01), self.document)
        self.assertRaises(goddag.UsageError, goddag.Query, "1", timeout=0)

    def test_another_thread_runs_meanwhile_and_ctrl_c_interrupts(self):
        started = threading.Event()

        def begin() -> bool:
            started.set()
            return True

        def interrupt():
            started.wait()
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        query = goddag.Query(f"begin() and {ENDLESS}", functions={"begin": begin}, timeout=600)
        threading.Thread(target=interrupt).start()
        self.assertRaises(KeyboardInterrupt, query, self.document)
        self.assertEqual(self.document.query("count(//w)"), 200_000)

    def test_threads_share_a_document_and_a_query(self):
        query = goddag.Query("count(//w[position() <= $n][same(.)])", functions={"same": str})
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            counts = list(pool.map(lambda n: query(self.document, n=n), range(40)))
        self.assertEqual(counts, list(range(40)))
