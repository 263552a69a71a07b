package io.loadcast.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.Headers;
import io.loadcast.io.format.Containers;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A request's body, as files for the reader. They are kept in a private folder under names that the
 * client has no say in, so a request that waits its turn takes no memory.
 */
final class Upload implements AutoCloseable {
  private static final int MOST_PARTS = 20;
  private static final int MOST_HEADER_BYTES = 2048;
  private static final Pattern BOUNDARY =
      Pattern.compile("(?i);\\s*boundary=(?:\"([^\"]{1,70})\"|([^;\\s\"]{1,70}))");
  private static final Pattern PART_NAME =
      Pattern.compile("(?im)^content-disposition:.*?;\\s*name=\"?(data|join)\"?\\s*(;|$)");

  private final Path folder;
  private final Path body;
  private final List<Path> data = new ArrayList<>();
  private final List<Path> joins = new ArrayList<>();

  Upload() {
    try {
      folder = Files.createTempDirectory("loadcast-request");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    body = folder.resolve("body");
  }

  /** Refuses what the headers show to be too large, or packed. */
  static void check(Headers headers, long most) {
    String length = headers.getFirst("Content-Length");
    if (length != null && Long.parseLong(length) > most) {
      throw tooLarge(most);
    }
    if (!Objects.requireNonNullElse(headers.getFirst("Content-Encoding"), "identity")
        .equalsIgnoreCase("identity")) {
      throw packed();
    }
  }

  /** Takes the body. Only a fault of the connection is thrown as an {@code IOException}. */
  void receive(InputStream in, long most) throws IOException {
    byte[] buffer = new byte[1 << 15];
    long total = 0;
    int count;
    do {
      count = in.readNBytes(buffer, 0, buffer.length);
      total += count;
      if (total > most) {
        throw tooLarge(most);
      }
      append(body, Arrays.copyOf(buffer, count));
    } while (count == buffer.length);
    if (total == 0) {
      throw Problem.Status.BAD_REQUEST.because(
          "The request has no body. Send the readings as CSV or JSON.");
    }
  }

  /**
   * The request that it makes: the whole body as data, or a form's parts {@code data} and {@code
   * join}.
   */
  ForecastService.Request request(String type, List<Map.Entry<String, String>> query, boolean csv) {
    try {
      if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
        split(Files.readString(body, ISO_8859_1), type);
      } else {
        data.add(body);
      }
      for (Path file : Stream.concat(data.stream(), joins.stream()).toList()) {
        // The limit on a body would mean nothing if a little could unpack into much.
        if (Containers.isPacked(file)) {
          throw packed();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ForecastService.Request(query, data, joins, csv);
  }

  /** A message with the files named as the client knows them: body, data or join. */
  String named(String message) {
    return message.replace(folder + File.separator, "");
  }

  @Override
  public void close() {
    Stream.of(data, joins, List.of(body, folder))
        .flatMap(List::stream)
        .map(Path::toFile)
        .filter(file -> !file.delete() && file.exists())
        .forEach(File::deleteOnExit);
  }

  /** Splits a form as RFC 7578 has it. Each character of {@code form} is one byte. */
  private void split(String form, String type) {
    Matcher boundary = BOUNDARY.matcher(type);
    if (!boundary.find()) {
      throw badForm("names no boundary");
    }
    String mark = "--" + Objects.requireNonNullElse(boundary.group(1), boundary.group(2));
    int at = form.indexOf(mark);
    while (at < 0 || !form.startsWith("--", at + mark.length())) {
      int start = form.indexOf("\r\n\r\n", at);
      int end = form.indexOf("\r\n" + mark, start + 4);
      if (at < 0 || start < 0 || end < 0) {
        throw badForm("is malformed or cut short");
      }
      Matcher name = PART_NAME.matcher(form).region(at, Math.min(start, at + MOST_HEADER_BYTES));
      if (!name.find() || data.size() + joins.size() == MOST_PARTS) {
        throw badForm("has a part of another name, or more than " + MOST_PARTS);
      }
      String kind = name.group(1).toLowerCase(Locale.ROOT);
      List<Path> files = kind.equals("data") ? data : joins;
      Path file = folder.resolve(files.isEmpty() ? kind : kind + " " + (files.size() + 1));
      files.add(file);
      append(file, form.substring(start + 4, end).getBytes(ISO_8859_1));
      at = end + 2;
    }
    if (data.isEmpty()) {
      throw badForm("has no readings");
    }
  }

  private static void append(Path file, byte[] bytes) {
    try {
      Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Problem badForm(String fault) {
    return Problem.Status.BAD_REQUEST.because(
        "The form "
            + fault
            + ". Send the readings as a part named data, and any weather as one named join.");
  }

  private static Problem tooLarge(long most) {
    return Problem.Status.TOO_LARGE.because(
        String.format(
            Locale.ROOT,
            "The body is over the limit of %,d bytes. Send fewer series, or only the recent readings.",
            most));
  }

  private static Problem packed() {
    return Problem.Status.UNSUPPORTED.because(
        "The data is compressed, or is xlsx or Parquet. Send it as plain CSV or JSON.");
  }
}
