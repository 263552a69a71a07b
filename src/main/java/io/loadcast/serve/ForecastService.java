package io.loadcast.serve;

import io.loadcast.core.Internal;
import io.loadcast.core.Warning;
import io.loadcast.fleet.FleetModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Makes the forecast that a request asks for. Any number of threads may call it. */
@Internal
public interface ForecastService {
  /** A query parameter. {@code form} is such as {@code N|SPAN}, or empty for a switch. */
  record Parameter(String name, String form, boolean repeats, String description) {}

  /** The query's parameters in order, and the files that hold the body's readings and drivers. */
  record Request(
      List<Map.Entry<String, String>> query, List<Path> data, List<Path> joins, boolean csv) {}

  /** The rows, as CSV or a JSON list, with all that was said and each series that failed. */
  record Result(
      String rows, List<String> notices, List<Warning> warnings, Map<String, String> failures) {}

  /** All that a query may hold. */
  List<Parameter> parameters();

  /**
   * Forecasts with a model.
   *
   * @throws io.loadcast.core.InputException if the query or the data is at fault
   */
  Result forecast(FleetModel model, Request request);
}
