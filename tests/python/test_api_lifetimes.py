import gc
import subprocess
import sys
import weakref

import goddag
from goddag import _core
from support import ENDLESS, ScratchTest, edition, many_words, texts

EXITING = """
import os, sys, threading, time
import goddag

class Linger:
    # Keeps Python in the midst of exiting, so that the daemon comes to want the GIL.
    def __del__(self, sleep=time.sleep, write=os.write, count=goddag.Query("count(//w)"),
                small=goddag.fromstring("<w/>")):
        sleep(0.3)
        write(1, b"%d" % count(small))

def begin(*_) -> bool:
    begun.set()
    return True

def spin(*_) -> bool:
    while begin():
        time.sleep(0.001)

def repeat(call):
    while True:
        call()
        begin()

def query(expression, **options):
    return goddag.Query(expression, functions={"begin": begin, "spin": spin}, **options)

begun, words = threading.Event(), goddag.load("words.xml")
sys.modules["linger"] = Linger()
threading.Thread(target=eval("lambda: " + sys.argv[1]), daemon=True).start()
begun.wait()
"""


def run_python(*arguments):
    done = subprocess.run([sys.executable, "-B", "-c", *arguments], capture_output=True, text=True,
                          timeout=300)
    return done.returncode, done.stdout, done.stderr


class Exiting(ScratchTest):
    def test_a_daemon_thread_may_be_in_any_call(self):
        self.write("words.xml", many_words())
        self.write("a.xml", b"<r><w>a</w></r>")
        for call in (
            f"query('begin() and {ENDLESS}')(words)",
            "query('spin()')(words)",
            "list(query('/on+::w', axes={'on': spin}).paths(words))",
            "words.query('$nodes', nodes=iter(spin, None))",
            "repeat(lambda: goddag.load('words.xml'))",
            "repeat(words.export)",
            "goddag.load({'a': 'a.xml', 'b': 'a.xml'}, aside_paths=query('//w[spin()]'))",
            """goddag.xmlql('WHERE <w></> IN "a.xml" CONSTRUCT <b/>', may_read=spin)""",
        ):
            with self.subTest(call):
                self.assertEqual(run_python(EXITING, call), (0, "1", ""))


class Owner:
    def keep(self, text: str) -> bool:
        return text != "one"

    def up(self, node):
        return node.parent

    def stay(self, item):
        return item


class Collecting(ScratchTest):
    def test_a_cycle_through_a_function_or_an_axis_is_collected(self):
        for number, make in enumerate((
            lambda owner: goddag.Query("keep(.)", functions={"keep": owner.keep}),
            lambda owner: goddag.Query("up::*", axes={"up": owner.up}),
            lambda owner: goddag.Query("//w/up+::*", axes={"up": owner.up}).paths(edition()),
            lambda owner: goddag.graph.Query("stay::*", axes={"stay": owner.stay}),
        )):
            with self.subTest(number):
                owner = Owner()
                owner.held = make(owner)
                gone = weakref.ref(owner)
                del owner
                gc.collect()
                self.assertIsNone(gone())

    def test_what_is_in_use_keeps_its_functions(self):
        query = goddag.Query("//w[keep(.)]", functions={"keep": Owner().keep})
        paths = goddag.Query("(//w)[1]/up+::*", axes={"up": Owner().up}).paths(edition())
        on_graphs = goddag.graph.Query("count(*/stay::*)", axes={"stay": Owner().stay})
        graph = goddag.graph.load(b"<u:a> <u:p> 1 .", format="turtle")
        gc.collect()
        self.assertEqual(texts(query(edition())), ["twofold", "three"])
        self.assertEqual([path[-1].name for path in paths], ["r"])
        self.assertEqual(graph.query(on_graphs), 1)

    def test_a_cycle_through_a_documents_attribute_is_collected(self):
        document = edition()
        document.words = document.query("//w"), document.root
        gone = weakref.ref(document)
        del document
        gc.collect()
        self.assertIsNone(gone())


class Uninitialized(ScratchTest):
    def test_every_class_refuses_an_instance_that_was_never_initialized(self):
        uses = {
            goddag.Document: [lambda it: it.text, lambda it: it.query("1"), repr,
                              lambda it: goddag.xmlql("<a/>", it)],
            goddag.Node: [lambda it: it.text, len, hash, lambda it: edition().root == it,
                          lambda it: edition().query("$v", v=[it])],
            goddag.Collection: [len, list, lambda it: edition().query("$v", v=it)],
            _core.CompiledQuery: [edition().query],
            goddag.Query: [lambda it: it(edition()), lambda it: it.paths(edition())],
            _core.Paths: [next, lambda it: type(it).__next__(None)],
            _core.Graph: [lambda it: it.document()],
            _core.GraphQuery: [lambda it: it.rpq()],
            _core.ArcGraph: [lambda it: it.size()],
            _core.CompiledRules: [lambda it: _core.check(it, edition(), goddag.Query("1"), {})],
        }
        self.assertLessEqual({each for each in vars(_core).values() if isinstance(each, type)},
                             set(uses))
        for kind, calls in uses.items():
            blank = kind.__new__(kind)
            gc.collect()
            for number, call in enumerate(calls):
                with self.subTest(kind=kind, number=number):
                    self.assertRaises(TypeError, call, blank)
