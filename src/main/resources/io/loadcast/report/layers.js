/** Turns a chart's series into uPlot's columns, series and bands. */
const Layers = {
  MOST_MARKED_POINTS: 32,

  /** Gives each series its columns of values: two for a band, none for spans, otherwise one. */
  unpack(spec, count) {
    for (const series of spec.series) {
      series.columns = (series.columns ?? []).map((values) => {
        const column = new Array(count).fill(null);
        values.forEach((value, k) => (column[series.at?.[k] ?? (series.from ?? 0) + k] = value));
        return column;
      });
    }
  },

  /** Earlier series matter more, so they are drawn last, on top. */
  of(spec) {
    const layers = { data: [], series: [{}], bands: [] };
    const bars = spec.series.filter((series) => series.shape === "bars" && !series.hidden);
    for (const series of spec.series.filter((each) => !each.hidden).reverse()) {
      for (const column of series.columns) {
        layers.data.push(column);
        layers.series.push(Layers[series.shape](series, bars));
      }
      if (series.shape === "band") {
        const upper = layers.data.length;
        layers.bands.push({ series: [upper, upper - 1], fill: Look.colour(series.ink, Look.BAND_OPACITY) });
      }
    }
    return layers;
  },

  line(series) {
    const colour = Look.colour(series.ink);
    const straight = uPlot.paths.linear();
    const dash = (Look.DASHES[series.ink] ?? []).map((length) => length * uPlot.pxRatio);
    return {
      stroke: colour,
      spanGaps: Boolean(series.at),
      paths(plot, index, first, last) {
        // A thick or dashed line through crowded points is a smear, and slow to draw.
        const crowding = (last - first) * (series.at ? series.at.length / plot.data[0].length : 1) / plot.width;
        plot.series[index].width = crowding > 2 ? 1 : series.ink === "ink0" ? 2.25 : 1.6;
        plot.series[index].dash = crowding > 2 ? [] : dash;
        return straight(plot, index, first, last);
      },
      points: {
        size: 5,
        width: 0,
        fill: colour,
        show: (plot, index, first, last) =>
          series.name && last - first < Layers.MOST_MARKED_POINTS && plot.width / (last - first) > 24,
        filter: (plot, index, all) => (all || series.at ? null : Layers.lonePoints(plot, index)),
      },
    };
  },

  /** A value between two gaps has no line to show it. */
  lonePoints(plot, index) {
    const values = plot.data[index];
    const [first, last] = plot.series[0].idxs;
    const lone = [];
    for (let i = first; i <= last && last - first < 4 * plot.width; i++) {
      if (values[i] != null && values[i - 1] == null && values[i + 1] == null) {
        lone.push(i);
      }
    }
    return lone.length ? lone : null;
  },

  band: () => ({ stroke: "transparent", width: 0, points: { show: false } }),

  dots(series) {
    const hollow = Look.isHollow(series);
    const alert = series.ink === "alert";
    const opacity = series.columns[0].length > 1000 ? 0.55 : 0.8;
    return {
      stroke: Look.colour(series.ink),
      paths: () => null,
      points: {
        show: true,
        size: alert ? 11 : series.columns[0].length > 500 ? 5 : 7,
        width: alert ? 2 : hollow ? 1.4 : 0,
        stroke: Look.colour(series.ink),
        fill: hollow ? "transparent" : Look.colour(series.ink, opacity),
      },
    };
  },

  bars(series, group) {
    const share = 0.76 / group.length;
    const step = (plot) => plot.data[0][1] - plot.data[0][0] || 1;
    const left = (plot) => plot.data[0].map((x) => x + (share * group.indexOf(series) - 0.38) * step(plot));
    return {
      stroke: Look.colour(series.ink),
      fill: Look.colour(series.ink),
      width: 0,
      points: { show: false },
      paths: uPlot.paths.bars({
        disp: { x0: { unit: 1, values: left }, size: { unit: 1, values: (plot) => [0.94 * share * step(plot)] } },
      }),
    };
  },
};
