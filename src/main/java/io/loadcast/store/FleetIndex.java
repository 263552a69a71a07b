package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The names of a fleet's series. They are the names of the zip's entries, so that the manifest of a
 * million series is as small as that of two.
 */
final class FleetIndex {
  private static final String FOLDER = "series/";
  private static final String ENDING = ".zip";

  private FleetIndex() {}

  /** The entry for a series: a name that is safe to extract, whatever the series is called. */
  static String entryName(String series) {
    return FOLDER
        + URLEncoder.encode(series, UTF_8).replace("+", "%20").replace("*", "%2A")
        + ENDING;
  }

  /** The manifest's {@code fleet} entry. */
  static State state(List<String> series, State shared) {
    return State.builder()
        .put("count", series.size())
        .put("names_sha256", checksum(series))
        .put("shared", shared)
        .build();
  }

  static List<String> read(ZipFile zip, State fleet) {
    List<String> series =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.startsWith(FOLDER) && name.endsWith(ENDING))
            .map(name -> name.substring(FOLDER.length(), name.length() - ENDING.length()))
            .map(name -> URLDecoder.decode(name, UTF_8))
            .toList();
    if (series.size() != fleet.whole("count")
        || !checksum(series).equals(fleet.text("names_sha256"))) {
      throw Refusal.damaged("its series are not those that the manifest counts");
    }
    return series;
  }

  private static String checksum(List<String> series) {
    MessageDigest digest = Sha256.start();
    series.stream()
        .map(FleetIndex::entryName)
        .sorted()
        .forEachOrdered(name -> digest.update((name + "\n").getBytes(UTF_8)));
    return Sha256.finish(digest);
  }
}
