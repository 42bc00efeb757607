import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.StringJoiner;
import net.sf.saxon.s9api.*;

/**
 * Takes a TEI file and a file of expressions. Prints for each its best time in milliseconds, and in
 * Base64 the strings of its items. Loading and compiling are not timed.
 */
public class SaxonTimes {
  public static void main(String[] arguments) throws Exception {
    Processor saxon = new Processor(false);
    XdmNode document = saxon.newDocumentBuilder().build(new File(arguments[0]));
    XPathCompiler compiler = saxon.newXPathCompiler();
    compiler.declareNamespace("", "http://www.tei-c.org/ns/1.0");
    compiler.declareNamespace("fn", "http://www.w3.org/2005/xpath-functions");
    compiler.declareNamespace("map", "http://www.w3.org/2005/xpath-functions/map");
    for (String expression : Files.readAllLines(Path.of(arguments[1]))) {
      XPathExecutable compiled = compiler.compile(expression);
      XdmValue value = null;
      long best = Long.MAX_VALUE;
      // Long enough for the JVM to have compiled the loops.
      long end = System.nanoTime() + 1_500_000_000L;
      for (int round = 0; round < 3 || System.nanoTime() < end; round++) {
        long start = System.nanoTime();
        XPathSelector selector = compiled.load();
        selector.setContextItem(document);
        value = selector.evaluate();
        best = Math.min(best, System.nanoTime() - start);
      }
      StringJoiner text = new StringJoiner(" ");
      for (XdmItem item : value) text.add(item.getStringValue());
      byte[] bytes = text.toString().getBytes("UTF-8");
      System.out.println(best / 1e6 + " " + Base64.getEncoder().encodeToString(bytes));
    }
  }
}
