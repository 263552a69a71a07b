package io.loadcast.models.export;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The networks of one variant of a model.
 *
 * @param driversAhead the drivers whose future values they read
 * @param view gives a history as they were trained to see it
 */
@Internal
public record Exported(Wiring wiring, List<String> driversAhead, UnaryOperator<LoadSeries> view) {}
