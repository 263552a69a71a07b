/**
 * The series's own clock. Times are seconds from 1970, and the page carries every change of offset,
 * so neither the browser's zone nor its zone database has any say.
 */
class Clock {
  static DAY = 86400;
  static MONTH = 30.44 * Clock.DAY;
  static MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  static WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
  static SPACINGS = [
    ...[1, 5, 15, 30, 60, 120, 180, 360, 720].map((minutes) => 60 * minutes),
    ...[1, 2, 7, 14].map((days) => days * Clock.DAY),
    ...[1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000].map((months) => months * Clock.MONTH),
  ];

  /** @param axis has the grain of a step, and offsets: [from when, seconds east of UTC] in order */
  constructor(axis) {
    this.grain = axis.grain;
    this.offsets = axis.offsets;
  }

  offset(time) {
    return (this.offsets.findLast(([from]) => from <= time) ?? this.offsets[0])[1];
  }

  /** A Date whose UTC fields are what the clock on the wall showed. */
  wall(time) {
    return new Date(1000 * (time + this.offset(time)));
  }

  parts(time) {
    const wall = this.wall(time);
    const month = Clock.MONTHS[wall.getUTCMonth()];
    return {
      year: String(wall.getUTCFullYear()),
      month,
      day: `${wall.getUTCDate()} ${month}`,
      weekday: Clock.WEEKDAYS[wall.getUTCDay()],
      hour: wall.toISOString().slice(-13, -8),
    };
  }

  /** A time in full. Around a change of the clocks it has its offset, as an hour may come twice. */
  text(time) {
    const { year, month, day, weekday, hour } = this.parts(time);
    if (this.grain !== "minute") {
      return { year, month: `${month} ${year}`, day: `${weekday} ${day} ${year}` }[this.grain];
    }
    const changing = this.offset(time - 7200) !== this.offset(time + 7200);
    const size = new Date(1000 * Math.abs(this.offset(time))).toISOString().slice(11, 16);
    const offset = changing ? ` UTC${this.offset(time) < 0 ? "-" : "+"}${size}` : "";
    return `${weekday} ${day} ${year}, ${hour}${offset}`;
  }

  /** At most so many round times on the wall clock, each with its label. */
  ticks(min, max, most) {
    const finest = { minute: 60, day: Clock.DAY, month: Clock.MONTH, year: 12 * Clock.MONTH };
    const wanted = Math.max((max - min) / most, finest[this.grain]);
    const spacing = Clock.SPACINGS.find((each) => each >= wanted) ?? Clock.SPACINGS.at(-1);
    const times = this.roundWallTimes(min - Clock.DAY, max + Clock.DAY, spacing)
      .flatMap((wall) => this.instants(wall))
      .filter((time) => time >= min && time <= max)
      .sort((a, b) => a - b);
    let previous;
    return times.map((time) => {
      const [label, context] = this.label(time, spacing);
      const isNews = context && context !== previous;
      previous = context;
      return { time, label: isNews ? `${label}\n${context}` : label };
    });
  }

  label(time, spacing) {
    const { year, month, day, weekday, hour } = this.parts(time);
    if (spacing < Clock.DAY) {
      return [hour, `${weekday} ${day}`];
    }
    if (spacing < Clock.MONTH) {
      return [spacing < 7 * Clock.DAY ? `${weekday} ${day}` : day, year];
    }
    return spacing < 12 * Clock.MONTH ? [month, year] : [year];
  }

  roundWallTimes(from, to, spacing) {
    const months = Math.round(spacing / Clock.MONTH);
    const firstMonday = 4 * Clock.DAY;
    const at = (k) =>
      spacing < Clock.MONTH ? firstMonday + k * spacing : Date.UTC(1970, k * months - 12 * (1970 % Math.ceil(months / 12))) / 1000;
    const times = [];
    for (let k = Math.floor((from - firstMonday) / spacing) - 1; at(k) <= to; k++) {
      times.push(at(k));
    }
    return times;
  }

  /** When the wall showed this time: never in a skipped hour, and twice in a repeated one. */
  instants(wall) {
    const offsets = new Set([this.offset(wall - Clock.DAY), this.offset(wall + Clock.DAY)]);
    return [...offsets].map((each) => wall - each).filter((time) => time + this.offset(time) === wall);
  }
}
