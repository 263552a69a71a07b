package io.loadcast.features;

/**
 * One input of a model. Its name is saved in model zips, so what a name means never changes.
 *
 * @param source the column that it is made from, {@link #LOAD} or {@link #CALENDAR}
 */
record Input(String source, String detail, Formula formula) {
  static final String LOAD = "load";
  static final String CALENDAR = "calendar";

  /** The value for the row that forecasts {@code target} knowing all before {@code origin}. */
  interface Formula {
    double at(int origin, int target);
  }

  /** A formula that is true or false. */
  interface Flag {
    boolean at(int origin, int target);
  }

  static Input flag(String detail, Flag flag) {
    return new Input(CALENDAR, detail, (origin, target) -> flag.at(origin, target) ? 1 : 0);
  }

  String name() {
    return source + ": " + detail;
  }
}
