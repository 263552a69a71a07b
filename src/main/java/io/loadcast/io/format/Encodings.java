package io.loadcast.io.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells encodings apart. Digits are the same in every code page, so a wrong guess among those can
 * garble a name but never a reading.
 */
final class Encodings {
  /** In order of preference, each with the first bytes of its everyday characters if it has two. */
  private static final List<CodePage> CODE_PAGES =
      List.of(
          new CodePage("windows-1252", 0, 0),
          new CodePage("GB18030", 0xB0, 0xD7),
          new CodePage("x-windows-950", 0xA4, 0xC6),
          new CodePage("windows-31j", 0x82, 0x98),
          new CodePage("x-windows-949", 0xB0, 0xC8),
          new CodePage("windows-1251", 0, 0),
          new CodePage("windows-1256", 0, 0),
          new CodePage("windows-1250", 0, 0),
          new CodePage("windows-1254", 0, 0));

  /** Words of load files, which a wrong code page is most unlikely to produce. */
  private static final String TELLTALES =
      "日期 時間 时间 時刻 日時 年月 負載 負荷 负荷 用電 用电 電力 电力 電量 电量 需要 需量 実績 溫度 温度 氣溫 气温"
          + " 気温 尖峰 平均 最高 날짜 일시 시간 전력 수요 부하 기온 дата время нагруз потреб мощност температур"
          + " تاريخ ساعت مصرف بار دما obciąż zużyci spotřeb zatížen čas sıcaklık";

  private static final String WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ°º²³µ€£–—’“”©\u00a0";

  private record CodePage(String name, int firstLead, int lastLead) {}

  private Encodings() {}

  /** The encoding that a file's first bytes prove: by a mark, or by the zeros of UTF-16. */
  static @Nullable Charset evident(byte[] head) {
    String start = new String(head, 0, Math.min(4, head.length), ISO_8859_1);
    if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      return UTF_8;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("\u00ff\u00fe") || zeros[1] > head.length / 8 + 4 * zeros[0]) {
      return UTF_16LE;
    }
    boolean big = start.startsWith("\u00fe\u00ff") || zeros[0] > head.length / 8 + 4 * zeros[1];
    return big ? UTF_16BE : null;
  }

  /**
   * UTF-8 if the bytes are that, then the usual code page, then the one in which they read best.
   */
  static Charset guess(byte[] bytes, boolean whole, @Nullable Charset usual) {
    if (decoded(bytes, UTF_8, whole) != null) {
      return UTF_8;
    }
    if (usual != null && !usual.name().contains("UTF") && decoded(bytes, usual, whole) != null) {
      return usual;
    }
    Charset best = ISO_8859_1;
    double bestScore = -1;
    for (CodePage page : CODE_PAGES) {
      // A trimmed Java runtime may lack the Asian code pages.
      if (Charset.isSupported(page.name())) {
        Charset charset = Charset.forName(page.name());
        String text = decoded(bytes, charset, whole);
        double score = text == null ? -1 : score(text.toLowerCase(Locale.ROOT), page, charset);
        if (score > bestScore) {
          best = charset;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private static @Nullable String decoded(byte[] bytes, Charset charset, boolean whole) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, whole).isError();
    return failed ? null : text.flip().toString();
  }

  /** How plausible the characters beyond ASCII are on average, and 1 more for each known word. */
  private static double score(String text, CodePage page, Charset charset) {
    double sum = 0;
    int count = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      run = c < 0x80 ? 0 : run + 1;
      if (run == 0) {
        continue;
      }
      count++;
      if (page.firstLead() > 0) {
        byte[] code = String.valueOf(c).getBytes(charset);
        int lead = code[0] & 0xFF;
        boolean everyday = code.length == 2 && lead >= page.firstLead() && lead <= page.lastLead();
        sum += !everyday ? 0 : run > 1 ? 1 : 0.7;
      } else if (WESTERN.indexOf(c) >= 0) {
        sum += run <= 2 ? 0.9 : 0;
      } else {
        sum += c >= 'а' && c <= 'я' && run > 1 ? 0.8 : 0;
      }
    }
    return sum / Math.max(1, count)
        + Stream.of(TELLTALES.split(" ")).filter(text::contains).count();
  }
}
