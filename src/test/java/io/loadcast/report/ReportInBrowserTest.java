package io.loadcast.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loadcast.screen.LoadScreen;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens each kind of page in a browser that has no network, and whose own zone is not the data's.
 */
class ReportInBrowserTest {
  private static final String FIRST_CHART = "document.querySelector('figure').chart";

  /**
   * For each chart, whether a pixel within its axes has a colour, which the grid and the text lack.
   */
  private static final String DRAWN =
      """
      [...document.querySelectorAll('figure')].map(({chart: {plot: {ctx, bbox}}}) => {
        const {data} = ctx.getImageData(bbox.left, bbox.top, bbox.width, bbox.height);
        for (let i = 0; i < data.length; i += 4) {
          if (data[i + 3] > 100 && Math.abs(data[i] - data[i + 2]) > 80) return true;
        }
        return false;
      })
      """;

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.start(folder.resolve("profile"));
    browser.call("Emulation.setTimezoneOverride", Map.of("timezoneId", "Pacific/Auckland"));
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(String kind) {
    open(kind, false, Samples.kinds().get(kind));
  }

  private static void open(String name, boolean fleet, Consumer<Report> content) {
    browser.screen(1000, false);
    browser.open(Samples.write(folder.resolve(name + ".html"), fleet, content));
  }

  private static void assertSound(int charts) {
    assertEquals(Collections.nCopies(charts, "true"), texts(DRAWN));
    assertEquals(List.of(), browser.complaints());
    assertEquals(List.of(), browser.requests());
    assertEquals(0, browser.ask("document.images.length").asInt());
    assertTrue(browser.ask("document.body.innerText").asText().contains(Samples.HOSTILE));
    assertTrue(browser.ask("document.documentElement.scrollWidth <= innerWidth").asBoolean());
  }

  private static List<String> texts(String expression) {
    return browser.ask(expression).valueStream().map(JsonNode::asText).toList();
  }

  @ParameterizedTest
  @CsvSource({"forecast,3", "backtest,10", "data,6", "model,3", "bench,2"})
  void drawsEveryChartOnADeskAndOnAPhoneInTheDark(String kind, int charts) {
    open(kind);
    assertSound(charts);
    browser.screen(360, true);
    browser.settle();
    assertSound(charts);
  }

  @Test
  void keepsTheSeriesClockThroughARepeatedHour() {
    open("forecast");
    assertEquals(
        List.of(
            "Sun 28 Oct 2018, 02:00 UTC+02:00",
            "Sun 28 Oct 2018, 02:00 UTC+01:00",
            "Sun 28 Oct 2018, 23:00"),
        texts(
            "[23, 22, 1].map(back => Axes.describe(%1$s, %1$s.xs.length - back))"
                .formatted(FIRST_CHART)));
  }

  @Test
  void zoomsTheLoadAndTheWeatherTogether() {
    open("forecast");
    String hours =
        "[...document.querySelectorAll('figure')].slice(0, 2).map(({chart: {plot: {scales: {x}}}}) => (x.max - x.min) / 3600)";
    assertEquals(List.of("74", "74"), texts(hours));
    browser.ask("document.querySelector('[title=\"Zoom in\"]').click()");
    browser.settle();
    assertEquals(List.of("37", "37"), texts(hours));
    JsonNode plot = browser.ask(FIRST_CHART + ".plot.over.getBoundingClientRect().toJSON()");
    drag(
        plot.get("left").asDouble() + 20,
        plot.get("width").asDouble() / 2,
        plot.get("top").asDouble() + 50);
    texts(hours).forEach(span -> assertEquals(18.5, Double.parseDouble(span), 0.2));
  }

  private static void drag(double x, double distance, double y) {
    List<String> types = List.of("mouseMoved", "mousePressed", "mouseMoved", "mouseReleased");
    for (int k = 0; k < types.size(); k++) {
      browser.call(
          "Input.dispatchMouseEvent",
          Map.of(
              "type",
              types.get(k),
              "x",
              k < 2 ? x : x + distance,
              "y",
              y,
              "button",
              k == 0 ? "none" : "left",
              "clickCount",
              1));
    }
    browser.settle();
  }

  @Test
  void showsTheValuesUnderThePointerAsText() {
    open("backtest");
    browser.ask(FIRST_CHART + ".plot.setCursor({left: 200, top: 50})");
    String tooltip = browser.ask("document.querySelector('.tooltip').textContent").asText();
    assertTrue(tooltip.contains("Oct 2018") && tooltip.contains(Samples.HOSTILE), tooltip);
    assertSound(10);
  }

  @Test
  void printsInLightColoursWhateverTheScreen() {
    open("forecast");
    String light = browser.ask("Look.colour('text')").asText();
    browser.screen(1000, true);
    assertNotEquals(light, browser.ask("Look.colour('text')").asText());
    browser.ask("addEventListener('beforeprint', () => window.inPrint = Look.colour('text'))");
    assertTrue(browser.printed().length > 10_000);
    assertEquals(light, browser.ask("inPrint").asText());
    assertSound(3);
  }

  @Test
  void ranksAFleetAndOpensItsSeries() {
    open("fleet", true, Samples::fleet);
    String visible =
        "[...document.querySelectorAll('.card:has(input) tbody tr:not([hidden]) a')].map(a => a.textContent)";
    assertEquals(List.of(Samples.HOSTILE, "south", "north"), texts(visible));
    browser.ask(
        "const box = document.querySelector('input'); box.value = 'SOU'; box.dispatchEvent(new Event('input'))");
    assertEquals(List.of("south"), texts(visible));
    browser.ask(
        """
        new Promise(done => {
          new MutationObserver(() => done()).observe(view, {childList: true});
          document.querySelector('td a').click();
        })
        """);
    browser.settle();
    assertEquals(Samples.HOSTILE, browser.ask("view.querySelector('h1').textContent").asText());
    assertSound(12);
  }

  @Test
  void drawsTenYearsOfQuarterHoursWithoutDroppingAny() throws IOException {
    LoadSeries decade = Synthetic.load(Step.minutes(15), 3652 * 96, 0, 1);
    open("decade", false, report -> report.data(LoadScreen.of(decade, List.of()), List.of()));
    assertSound(7);
    assertEquals(decade.size(), browser.ask(FIRST_CHART + ".plot.data[1].length").asInt());
    assertTrue(Files.size(folder.resolve("decade.html")) < 7_000_000);
  }
}
