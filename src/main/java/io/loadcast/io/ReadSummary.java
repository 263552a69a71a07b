package io.loadcast.io;

import io.loadcast.core.Internal;
import io.loadcast.series.Driver;
import java.util.List;
import java.util.Map;

/**
 * What a reading made of its files, kept for {@code inspect}.
 *
 * @param files each table's name, format and number of rows
 * @param roles what each column was taken for
 * @param spare the unused columns of numbers, on the grid of a single series
 * @param hasEnds whether the file's times were the ends of their intervals
 */
@Internal
public record ReadSummary(
    List<List<Object>> files, Map<String, String> roles, List<Driver> spare, boolean hasEnds) {}
