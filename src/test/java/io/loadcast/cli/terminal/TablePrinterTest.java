package io.loadcast.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablePrinterTest {
  private static final Terminal NARROW = new Terminal(true, false, true, 40);
  private static final Table LOADS =
      new Table(
          "loads",
          "Loads",
          List.of("series", "forecast", "year"),
          List.of(
              Table.row("台北", 12345.678, 2024),
              Table.row("north", 987.6, 2025),
              Table.row("é", Double.NaN, 2026)));

  private static String print(Table table, Terminal terminal) {
    StringWriter out = new StringWriter();
    TablePrinter.print(List.of(table), terminal, new PrintWriter(out));
    return out.toString().replace(System.lineSeparator(), "\n");
  }

  @Test
  void alignsWideLettersAndRoundsForAPerson() {
    assertEquals(
        """
        Loads
        series  forecast  year
        ──────  ────────  ────
        台北      12,346  2024
        north        988  2025
        é              -  2026
        """,
        print(LOADS, NARROW));
  }

  @Test
  void givesAPipeNoTitleRuleOrSeparators() {
    assertEquals(
        """
        series  forecast  year
        台北       12346  2024
        north        988  2025
        é              -  2026
        """,
        print(LOADS, Terminal.PLAIN));
  }

  @Test
  void wrapsASentenceWithinItsColumnOnlyOnAScreen() {
    String sentence = "The load at the same time a week earlier, or a year";
    Table table =
        new Table("models", "", List.of("model", "meaning"), List.of(Table.row("naive", sentence)));
    assertTrue(
        print(table, NARROW)
            .endsWith("naive  The load at the same time a week\n       earlier, or a year\n"));
    assertTrue(print(table, Terminal.PLAIN).contains(sentence));
  }

  @Test
  void wrapsSeveralColumnsOfSentences() {
    Table table =
        new Table(
            "settings",
            "",
            List.of("key", "meaning", "values"),
            List.of(
                Table.row(
                    "lags",
                    "Readings in the window; auto goes by BIC",
                    "a whole number from 1 to 10000")));
    assertTrue(
        print(table, new Terminal(true, false, false, 52))
            .endsWith(
                """
                lags  Readings in the         a whole number from 1
                      window; auto goes by    to 10000
                      BIC
                """));
  }

  @Test
  void putsColumnsThatDoNotFitUnderneath() {
    Table table =
        new Table(
            "bands",
            "",
            List.of("model", "coverage_80", "coverage_95"),
            List.of(Table.row("grnn", 81, 94)));
    assertEquals(
        """
        model  coverage_80
        -----  -----------
        grnn            81

        model  coverage_95
        -----  -----------
        grnn            94
        """,
        print(table, new Terminal(true, false, false, 30)));
  }

  @Test
  void aNameCannotCommandTheTerminal() {
    Table table =
        new Table("names", "", List.of("name"), List.of(Table.row("a\033[2J\nb" + (char) 0x202e)));
    assertEquals("name\na\\u001b[2J b\\u202e\n", print(table, Terminal.PLAIN));
  }

  @ParameterizedTest
  @CsvSource({
    "12345.678,'12,346'",
    "1.23456,1.235",
    "0.5,0.5",
    "-1234.4,'-1,234'",
    "0.00000123,1.23e-06",
    "0,0"
  })
  void aNumberHasAboutFourDigits(double value, String text) {
    assertEquals(text, Digits.text(value));
  }
}
