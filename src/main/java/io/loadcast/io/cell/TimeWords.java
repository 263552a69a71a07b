package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words found in times: months and weekdays in several languages, and zones. */
@Internal
public final class TimeWords {
  private static final List<String> MONTHS =
      List.of(
          "january januar janner janvier enero janeiro gennaio januari فروردین",
          "february februar fevrier febrero fevereiro febbraio februari اردیبهشت",
          "march marz maerz mrz mars marzo marco maart mrt marts خرداد",
          "april avril abril aprile تیر",
          "may mai mayo maio maggio mei maj مرداد",
          "june juni juin junio junho giugno شهریور",
          "july juli juillet julio julho luglio مهر",
          "august aout agosto augustus augusti آبان",
          "september septembre septiembre setembro settembre آذر",
          "october oktober octobre octubre outubro ottobre دی",
          "november novembre noviembre novembro بهمن",
          "december dezember decembre diciembre dezembro dicembre desember اسفند");

  private static final String WEEKDAYS =
      "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag"
          + " freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes"
          + " martes miercoles jueves viernes sabado domingo";

  private static final String FILLERS =
      "at of de del st nd rd th er um uhr hrs hr hour hours mo tu we fr sa su di mi do so"
          + " 民國 民国 分 秒 분 초 火 水 木 金 土";

  /** Hours east of UTC. Names that several zones share, such as IST, are left out. */
  private static final String ZONES =
      "z 0 utc 0 gmt 0 wet 0 west 1 bst 1 cet 1 cest 2 mez 1 mesz 2 eet 2 eest 3 msk 3 sast 2"
          + " jst 9 kst 9 hkt 8 sgt 8 awst 8 acst 9.5 acdt 10.5 aest 10 aedt 11 nzst 12 nzdt 13"
          + " est -5 edt -4 cst -6 cdt -5 mst -7 mdt -6 pst -8 pdt -7 akst -9 akdt -8 hst -10";

  private static final int SHORTEST_PREFIX = 3;
  private static final Map<String, Integer> MONTH_OF = new HashMap<>();
  private static final Map<String, Integer> OFFSET_OF = new HashMap<>();
  private static final Set<String> IDLE = new HashSet<>(List.of(FILLERS.split(" ")));

  static {
    for (int i = 0; i < MONTHS.size(); i++) {
      for (String prefix : prefixes(MONTHS.get(i))) {
        // "jui" starts both juin and juillet, so it names neither.
        MONTH_OF.put(prefix, MONTH_OF.getOrDefault(prefix, i + 1) == i + 1 ? i + 1 : 0);
      }
    }
    IDLE.addAll(prefixes(WEEKDAYS));
    String[] zones = ZONES.split(" ", -1);
    for (int i = 0; i < zones.length; i += 2) {
      OFFSET_OF.put(zones[i], (int) (3600 * Double.parseDouble(zones[i + 1])));
    }
  }

  private TimeWords() {}

  private static List<String> prefixes(String words) {
    List<String> all = new ArrayList<>();
    for (String word : words.split(" ", -1)) {
      for (int end = Math.min(SHORTEST_PREFIX, word.length()); end <= word.length(); end++) {
        all.add(word.substring(0, end));
      }
    }
    return all;
  }

  /** The month that a word in lower case names, from 1; or 0. */
  public static int month(String word) {
    return MONTH_OF.getOrDefault(Cells.unaccented(word), 0);
  }

  /** The seconds east of UTC that an abbreviation in lower case stands for, or ABSENT. */
  public static int offset(String word) {
    return OFFSET_OF.getOrDefault(word, Stamp.ABSENT);
  }

  /** Whether a word adds nothing to the numbers around it, as a weekday does. */
  public static boolean isIdle(String word) {
    return IDLE.contains(Cells.unaccented(word));
  }
}
