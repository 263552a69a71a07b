package io.loadcast.io.format;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks an XML document, with no entities and no DTD, for the reader that its root calls for. */
final class XmlDocument {
  /** No value that is read is longer. */
  private static final int LONGEST_TEXT = 1000;

  /** Takes a document's elements, by their names without a namespace. */
  interface Handler {
    /** An element has begun, whose attributes may be asked for. */
    default void start(String element) {}

    /** An element has ended, with the text that followed its last child. */
    void end(String element, String text);

    /** The readings, once the whole document has passed. */
    RowSource rows();
  }

  private final String name;
  private final XMLStreamReader xml;
  private final List<String> path = new ArrayList<>();

  private XmlDocument(String name, XMLStreamReader xml) {
    this.name = name;
    this.xml = xml;
  }

  static RowSource rows(String name, Reader text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return new XmlDocument(name, factory.createXMLStreamReader(new WithoutDoctype(name, text)))
          .walk();
    } catch (XMLStreamException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
      throw new InputException(
          name + line + ": the XML is malformed or cut short. Fetch or save it again.", e);
    }
  }

  private RowSource walk() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      Cancellation.check();
    }
    Handler handler = handler(element());
    StringBuilder text = new StringBuilder();
    for (int event = xml.getEventType(); xml.hasNext(); event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (path.size() == ReadLimits.NESTING) {
          throw ReadLimits.passed(
              place(), ReadLimits.NESTING, "levels of nesting", "Check that it is the right file.");
        }
        Cancellation.check();
        text.setLength(0);
        path.add(element());
        handler.start(element());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        handler.end(path.remove(path.size() - 1), text.toString().strip());
        text.setLength(0);
      } else if (xml.isCharacters() && text.length() < LONGEST_TEXT) {
        text.append(
            xml.getTextCharacters(),
            xml.getTextStart(),
            Math.min(LONGEST_TEXT, xml.getTextLength()));
      }
    }
    return handler.rows();
  }

  private Handler handler(String root) {
    if (root.endsWith("_MarketDocument")) {
      return new EntsoeXml(this);
    }
    if (List.of("feed", "entry", "IntervalBlock").contains(root)) {
      return new GreenButtonXml(this);
    }
    throw new InputException(
        name
            + " is XML that starts with "
            + Cells.quoted(root)
            + ". Only Green Button's and ENTSO-E's are read: save it as CSV or xlsx.");
  }

  private String element() {
    String qualified = xml.getLocalName();
    return qualified.substring(qualified.indexOf(':') + 1);
  }

  /** The element around the one that has just ended. */
  String parent() {
    return path.isEmpty() ? "" : path.get(path.size() - 1);
  }

  /** An attribute of the element that has just begun; empty if it has none. */
  String attribute(String key) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, key), "");
  }

  String name() {
    return name;
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }

  String place() {
    return name + ", line " + line();
  }

  /** An element's text as a whole number within bounds. */
  long whole(String element, String text, long least, long most) {
    if (!text.matches("[+-]?\\d{1,18}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw bad(element, text);
    }
    return Long.parseLong(text);
  }

  /** An element's text as a number; NaN if there is none. */
  double number(String element, String text) {
    NumberText number = new NumberText();
    if (number.read(text) == NumberText.Form.WORDS) {
      throw bad(element, text);
    }
    return number.value();
  }

  InputException bad(String element, String text) {
    return new InputException(
        place()
            + ": "
            + Cells.quoted(text)
            + " is no possible "
            + element
            + ". Correct it, or fetch the file again.");
  }

  /** Refuses a document type before the parser meets it: neither format has one. */
  private static final class WithoutDoctype extends Reader {
    private static final String DOCTYPE = "<!DOCTYPE";

    private final String name;
    private final Reader text;
    private int matched;

    WithoutDoctype(String name, Reader text) {
      this.name = name;
      this.text = text;
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
      int count = text.read(into, from, length);
      for (int i = from; i < from + count; i++) {
        matched = into[i] == DOCTYPE.charAt(matched) ? matched + 1 : into[i] == '<' ? 1 : 0;
        if (matched == DOCTYPE.length()) {
          throw new InputException(
              name
                  + " has a DOCTYPE, which is never read since it can name other files. Remove it.");
        }
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
