package io.loadcast.io.time;

import java.util.regex.Pattern;

/** What a column gives to a time, and the names that say so. */
enum Part {
  DATE(
      ".*(date|time|stamp|datum|zeit|fecha|period|epoch|unix|日|時|时|年|날짜|تاریخ|дата|время).*"
          + "|(.* )?(year|yr|yyyy|jahr|ano|anno|annee|month|day|week|data|dt|ds|ts|t|ymd|utc|سال)( .*)?"),
  MONTH("month|mon|mo|mm|monat|mois|mes|mese|month (no|number|name)|月|月份|월|ماه"),
  DAY("day|dd|dy|day of (month|year)|doy|tag|jour|dia|giorno|日|일|روز"),
  WEEK("(iso )?(week|wk)( no| number)?|(kalender)?woche|semaine|semana|週|周"),
  QUARTER("quarter|qtr|quartal|trimestre|季|季度"),
  HOUR(
      "((opr|operating|delivery|trading|trade|local|market|start|end) )?"
          + "(hours?|hr|he|hh|h|time|hhmm|stunde|uhrzeit|zeit|heures?|hora|ora|uur|godzina|godz|saat)"
          + "( ?(ending|end|beginning|begin|starting|start|of day|no|number|id))?( [a-z]{2,4}t| utc)?"
          + "|時|时|小時|小时|時刻|時間|时间|时刻|시간|시|ساعت|час"),
  MINUTE("minutes?|min|minuto|分|分钟|분|دقیقه"),
  PERIOD(
      "((settlement|sett|trading|delivery|time|opr) ?)?(period|interval|slot|block|half hour|quarter hour)"
          + "( ?(id|no|number|ending))?|sp|tp|isp|ptu|periodo|periode|時段|时段|時刻コード|コマ"),
  ZONE("time ?zone|tz|(utc|gmt) offset"),
  REPEAT("dst( flag)?|repeated hour( flag)?"),
  /** Times of day as text, which are known by their values. */
  CLOCK("");

  private final Pattern names;

  Part(String names) {
    this.names = Pattern.compile(names);
  }

  boolean isNamed(String words) {
    return names.matcher(words).matches();
  }
}
