package io.loadcast.report;

/** A colour of {@code theme.css}, with the dash that {@code look.js} gives it. */
record Ink(String name) {
  static final Ink FIRST = nth(0);
  static final Ink ACTUAL = new Ink("actual");
  static final Ink MUTED = new Ink("muted");
  static final Ink WEATHER = new Ink("weather");
  static final Ink ALERT = new Ink("alert");

  /** The number of inks for things that stand side by side. */
  static final int COUNT = 8;

  static Ink nth(int index) {
    return new Ink("ink" + index % COUNT);
  }
}
