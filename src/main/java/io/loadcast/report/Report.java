package io.loadcast.report;

import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.ModelSummary;
import io.loadcast.reconcile.Position;
import io.loadcast.screen.Screening;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a command's results and writes them as one HTML file. One series gets its own page; a
 * fleet gets a front page that opens each series's. Any thread may add to it.
 */
@Internal
public final class Report {
  private final FleetPage members = new FleetPage();
  private final Map<String, List<BacktestResult>> backtests = new LinkedHashMap<>();
  private final Map<String, Unit> units = new HashMap<>();
  private BacktestPage.Source source = BacktestPage.Source.ACTUAL_WEATHER;
  private String title = "";

  /** The page added last. It joins the fleet's, compressed, once it proves not to be alone. */
  private @Nullable Page latest;

  private final UnaryOperator<String> wording;

  /** {@code wording} turns the library's messages into those that the reader was given. */
  public Report(UnaryOperator<String> wording) {
    this.wording = wording;
  }

  /** Says where a series or a sum stands in a fleet. Call it before adding that one's result. */
  public synchronized void place(String name, Position position) {
    members.place(name, position);
  }

  /** Adds a forecast from the end of a history, by the model of this name. */
  public void forecast(LoadSeries history, Forecast forecast, String model) {
    forecast(history, forecast, model, Unit.inHeading(history.name()), Optional.empty());
  }

  /** The same in a unit and, given the model, with the reasons for the forecast. */
  public void forecast(
      LoadSeries history,
      Forecast forecast,
      String model,
      Unit unit,
      Optional<FittedModel> explaining) {
    add(ForecastPage.of(history, forecast, model, unit, explaining));
  }

  /** Gives the page a title of the user's own, unless that is empty. */
  public synchronized void entitle(String words) {
    title = words;
  }

  /** Adds the result of forecasts that were really issued. */
  public synchronized void score(BacktestResult result, Unit unit) {
    backtest(result, false, unit);
    source = BacktestPage.Source.ISSUED;
  }

  /** Adds one model's result. The models of a series must share their origins. */
  public synchronized void backtest(BacktestResult result, boolean withActualWeather, Unit unit) {
    source =
        withActualWeather ? BacktestPage.Source.ACTUAL_WEATHER : BacktestPage.Source.NO_WEATHER;
    units.put(result.series().name(), unit);
    backtests.computeIfAbsent(result.series().name(), name -> new ArrayList<>()).add(result);
  }

  /** Adds a screened series, with the tables that its inspection gave. */
  public void data(Screening screening, List<Table> findings) {
    add(DataPage.of(screening, findings));
  }

  /** Adds the tables in which a series's model describes itself. */
  public void model(String series, ModelSummary description) {
    add(ModelPage.of(series, description));
  }

  /** Adds the tables of a benchmark run. */
  public void bench(List<Table> results) {
    add(BenchPage.of(results));
  }

  private synchronized void add(Page page) {
    page.reword(wording);
    if (latest != null) {
      members.add(latest);
    }
    latest = page;
  }

  /**
   * Writes the file, whole or not at all. Call it once.
   *
   * @param fleet whether the series have names of their own, even if only one is left
   * @param sources the names of the files that were read
   * @param heard all that the run said. Its warnings lead the page, and its notices end it
   * @param failures each series that failed, with the reason
   */
  public synchronized void write(
      Path file,
      boolean fleet,
      List<String> sources,
      Messages heard,
      Map<String, String> failures) {
    backtests.forEach(
        (name, results) ->
            add(BacktestPage.of(results, source, units.getOrDefault(name, Unit.NONE))));
    Page single = fleet ? null : latest;
    if (fleet && latest != null) {
      members.add(latest);
    }
    Page page = single == null ? members.overview(failures) : single;

    List<String> data =
        sources.stream().filter(name -> sources.size() == 1 || !name.endsWith(".zip")).toList();
    if (single != null && data.size() == 1) {
      page.entitle(data.get(0));
    }
    page.retitle(title);
    page.source(sources);

    page.warn(
        heard.warnings().stream()
            .map(Warning::message)
            .filter(text -> !page.warnsOf(text))
            .toList());
    List<String> rest = heard.notices();
    if (!rest.isEmpty()) {
      page.add(Card.listing("Notes from the run", rest));
    }
    List<Tag> body = single == null ? members.body(page) : List.of(Tag.of("main", page.tag()));
    String html = Document.of(page.kind() + ": " + page.title(), body);
    AtomicFile.writeText(file, out -> out.write(html));
  }
}
