package io.loadcast.io.format;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Green Button's Atom feed (NAESB ESPI): blocks of readings, linked to what they measure. */
final class GreenButtonXml implements XmlDocument.Handler {
  private static final String WATT_HOURS = "72";
  private static final String WATTS = "38";
  private static final String REVERSE_FLOW = "19";
  private static final String NET_FLOW = "4";
  private static final long LAST_SECOND = 7_258_118_400L;
  private static final int MOST_POWER = 12;

  private record Reading(int line, long start, long seconds, double value) {}

  /** One entry of the feed: a reading type, a meter reading or blocks of readings. */
  private static final class Entry {
    String self = "";
    String up = "";
    final List<String> related = new ArrayList<>();
    final Map<String, String> type = new HashMap<>();
    final List<Reading> readings = new ArrayList<>();

    /** The reading type that came last before it. */
    Map<String, String> earlierType = Map.of();
  }

  /** Readings of one quantity. Of several for one meter and direction, the least is taken. */
  private record Channel(String meter, boolean export, boolean net, boolean power, long seconds) {
    static final Comparator<Channel> PREFERENCE =
        Comparator.comparing(Channel::net)
            .thenComparing(Channel::power)
            .thenComparing(Channel::seconds);
  }

  private final XmlDocument xml;
  private final List<Entry> blocks = new ArrayList<>();
  private final Map<String, Entry> byLink = new HashMap<>();
  private final List<Map<String, String>> types = new ArrayList<>();
  private Entry entry = new Entry();
  private long start = -1;
  private long seconds;
  private double value = Double.NaN;

  GreenButtonXml(XmlDocument xml) {
    this.xml = xml;
  }

  @Override
  public void start(String element) {
    if (element.equals("entry")) {
      entry = new Entry();
    } else if (element.equals("link")) {
      switch (xml.attribute("rel")) {
        case "self" -> entry.self = xml.attribute("href");
        case "up" -> entry.up = xml.attribute("href");
        case "related" -> entry.related.add(xml.attribute("href"));
        default -> {}
      }
    }
  }

  @Override
  public void end(String element, String text) {
    if (xml.parent().equals("ReadingType")) {
      entry.type.put(
          element,
          element.equals("powerOfTenMultiplier")
              ? Long.toString(xml.whole(element, text, -MOST_POWER, MOST_POWER))
              : text);
    } else if (xml.parent().equals("timePeriod")) {
      start = element.equals("start") ? xml.whole(element, text, 0, LAST_SECOND) : start;
      seconds = element.equals("duration") ? xml.whole(element, text, 0, LAST_SECOND) : seconds;
    } else if (element.equals("value") && xml.parent().equals("IntervalReading")) {
      value = xml.number(element, text);
    } else if (element.equals("IntervalReading")) {
      keepReading();
    } else if (element.equals("ReadingType")) {
      types.add(entry.type);
    } else if (element.equals("entry")) {
      byLink.put(entry.self, entry);
    }
  }

  private void keepReading() {
    if (start < 0) {
      throw new InputException(
          xml.place() + ": the reading has no timePeriod. Give it one, or remove it.");
    }
    if (entry.readings.isEmpty()) {
      entry.earlierType = types.isEmpty() ? Map.of() : types.get(types.size() - 1);
      blocks.add(entry);
    }
    entry.readings.add(new Reading(xml.line(), start, seconds, value));
    start = -1;
    value = Double.NaN;
  }

  /** By the links where they lead to a type, and otherwise by the order of the entries. */
  private Map<String, String> typeOf(Entry block) {
    Entry meterReading = byLink.get(link(block).replaceFirst("/IntervalBlock.*", ""));
    return Stream.ofNullable(meterReading)
        .flatMap(each -> each.related.stream())
        .flatMap(href -> Stream.ofNullable(byLink.get(href)))
        .map(each -> each.type)
        .filter(type -> !type.isEmpty())
        .findFirst()
        .orElse(block.earlierType.isEmpty() && !types.isEmpty() ? types.get(0) : block.earlierType);
  }

  private static String link(Entry block) {
    return block.up.isEmpty() ? block.self : block.up;
  }

  /** Null for gas, water and reactive energy. */
  private @Nullable Channel channelOf(Entry block) {
    Map<String, String> type = typeOf(block);
    String unit = type.getOrDefault("uom", WATT_HOURS);
    // Gas may be billed in watt-hours too; commodities 1 and 2 are electricity.
    if (!List.of(WATT_HOURS, WATTS).contains(unit)
        || !type.getOrDefault("commodity", "1").matches("[012]?")) {
      return null;
    }
    Matcher meter = Pattern.compile("UsagePoint/([^/]+)").matcher(link(block));
    String flow = type.getOrDefault("flowDirection", "");
    long length = block.readings.get(block.readings.size() / 2).seconds();
    // A day is 23 to 25 hours long, and a bill's period is as long as it happens to be.
    return new Channel(
        meter.find() ? meter.group(1) : "meter",
        flow.equals(REVERSE_FLOW),
        flow.equals(NET_FLOW),
        unit.equals(WATTS),
        length > 3 * 86_400 ? LAST_SECOND : Math.min(length, 23 * 3600));
  }

  @Override
  public RowSource rows() {
    Map<Channel, List<Entry>> channels = new LinkedHashMap<>();
    Map<String, Channel> best = new HashMap<>();
    for (Entry block : blocks) {
      Channel channel = channelOf(block);
      if (channel != null) {
        channels.computeIfAbsent(channel, key -> new ArrayList<>()).add(block);
        best.merge(
            channel.meter() + channel.export(),
            channel,
            (one, other) -> Channel.PREFERENCE.compare(one, other) <= 0 ? one : other);
      }
    }
    if (channels.isEmpty()) {
      throw new InputException(
          xml.name()
              + " has no Green Button readings of electricity. Download the usage of an electric meter.");
    }
    channels.keySet().retainAll(best.values());
    List<Row> rows = new ArrayList<>();
    channels.forEach((channel, entries) -> entries.forEach(block -> addRows(channel, block, rows)));
    String load =
        channels.keySet().stream().allMatch(Channel::power) ? "demand W" : "consumption Wh";
    return TidyRows.of(
        xml.name(), "Green Button XML", List.of("meter", "flow", "start", load), rows.iterator());
  }

  private void addRows(Channel channel, Entry block, List<Row> rows) {
    double scale =
        Math.pow(10, Integer.parseInt(typeOf(block).getOrDefault("powerOfTenMultiplier", "0")));
    for (Reading reading : block.readings) {
      double scaled = scale * reading.value();
      rows.add(
          new Row(
              reading.line(),
              new String[] {
                channel.meter(),
                channel.export() ? "export" : "import",
                Instant.ofEpochSecond(reading.start()).toString(),
                NumberText.typed(NumberText.rounded(scaled, scaled))
              }));
    }
  }
}
