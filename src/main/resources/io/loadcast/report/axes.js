/** A chart's two scales and axes, as uPlot's options. */
const Axes = {
  /** The position of every point along the x axis. */
  positions(axis) {
    const count = axis.names?.length ?? axis.count;
    return axis.values ?? Array.from({ length: count }, (_, i) => (axis.start ?? 0) + i * (axis.step ?? 1));
  },

  /** The ends of the whole x axis, with room for whatever would be cut in half at them. */
  extent({ spec, xs }) {
    const [first, last] = [xs[0], xs.at(-1)];
    if (spec.x.log) {
      return [first / 1.15, last * 1.15];
    }
    const has = (shape) => spec.series.some((series) => series.shape === shape);
    const halfStep = (last - first) / (xs.length - 1) / 2;
    const room = spec.x.names || has("bars") ? halfStep : has("line") ? 0 : (last - first) / 50;
    return first === last ? [first - 1, last + 1] : [first - room, last + room];
  },

  /** The heading of a point's tooltip. */
  describe({ spec, xs, clock }, index) {
    const { names, pointNames, title } = spec.x;
    return clock?.text(xs[index]) ?? (names ?? pointNames)?.[index] ?? `${title} ${Numbers.text(xs[index])}`;
  },

  scales({ spec }) {
    const distribution = (axis) => (axis.log ? 3 : 1);
    return {
      x: { time: false, distr: distribution(spec.x), range: (plot, min, max) => [min, max] },
      y: { distr: distribution(spec.y), range: (plot, min, max) => Axes.verticalRange(spec, min, max) },
    };
  },

  verticalRange(spec, least, most) {
    if (least == null) {
      return spec.y.log ? [1, 10] : [0, 1];
    }
    if (spec.y.log) {
      return [least / 1.2, most * 1.2];
    }
    const included = [least, most, ...spec.levels.map((level) => level.y), ...(spec.y.zero ? [0] : [])];
    const [low, high] = [Math.min(...included), Math.max(...included)];
    const span = high - low || Math.abs(high) || 1;
    const bottom = low - 0.06 * span;
    return [low >= 0 ? Math.max(0, bottom) : bottom, high + (spec.marks.length ? 0.14 : 0.06) * span];
  },

  options(chart) {
    // A title that is longer than its axis would be cut at both ends.
    const room = (axis) => Math.floor((axis === chart.spec.y ? chart.box.clientHeight - 30 : chart.box.clientWidth - 70) / 6.5);
    const fitted = (title, most) => (most > 3 && [...title].length > most ? `${[...title].slice(0, most - 1).join("")}…` : title);
    const common = (axis) => ({
      font: Look.font(12),
      stroke: Look.colour("soft"),
      label: axis.title && fitted(axis.title, room(axis)),
      labelFont: Look.font(12),
      labelSize: 18,
      grid: { stroke: Look.colour("grid"), width: 1 },
      ticks: { show: false },
      filter: (plot, ticks) => ticks,
      values: (plot, ticks) => (axis.log ? ticks.map(Numbers.text) : Numbers.ticks(ticks)),
      ...(axis.log && { splits: (plot, index, min, max) => Numbers.logTicks(min, max) }),
    });
    const { x, y } = chart.spec;
    const horizontal = {
      ...common(x),
      size: 26,
      space: 56,
      lineGap: 1.3,
      border: { show: true, stroke: Look.colour("edge"), width: 1 },
      ...(chart.clock && Axes.timeTicks(chart.clock)),
      ...(x.names && Axes.nameTicks(x.names)),
      ...(!x.log && chart.xs.every(Number.isInteger) && { incrs: Axes.WHOLE_STEPS }),
    };
    // One width for most labels keeps stacked charts in line.
    const size = (plot, labels) => Math.max(y.title ? 46 : 60, ...(labels ?? []).map((label) => 12 + 6.5 * label.length));
    return [horizontal, { ...common(y), space: chart.box.clientHeight < 180 ? 22 : 34, size }];
  },

  WHOLE_STEPS: Array.from({ length: 45 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3)),

  timeTicks(clock) {
    let ticks = [];
    return {
      size: clock.grain === "year" ? 26 : 42,
      splits(plot, index, min, max) {
        ticks = clock.ticks(min, max, Math.max(3, (plot.width - 60) / 74));
        return ticks.map((tick) => tick.time);
      },
      values: () => ticks.map((tick) => tick.label),
    };
  },

  nameTicks(names) {
    const pixels = 9 + 6.5 * names.reduce((longest, name) => Math.max(longest, name.length), 0);
    return {
      grid: { show: false },
      splits(plot, index, min, max) {
        const least = Math.ceil(((max - min) * pixels) / (plot.width - 70));
        // A stride that divides the names keeps hours of the day round.
        const stride = [0, 1, 2, 3, 4, 5].map((more) => least + more).find((n) => names.length % n === 0 && n <= 2 * least) ?? least;
        return [...names.keys()].filter((i) => i % stride === 0 && i >= min && i <= max);
      },
      values: (plot, ticks) => ticks.map((i) => names[i]),
    };
  },
};
