/** How a series is drawn. Each ink has a dash of its own, so that colour is never the only sign. */
const Look = {
  DASHES: {
    muted: [3, 3],
    ink1: [8, 4],
    ink2: [2, 3],
    ink3: [9, 3, 2, 3],
    ink4: [14, 4],
    ink5: [5, 5],
    ink6: [10, 3, 2, 3, 2, 3],
    ink7: [2, 7],
  },
  BAND_OPACITY: 0.16,

  /** A colour of the present theme, which writes each as six hexadecimal digits. */
  colour(ink, opacity = 1) {
    const alpha = Math.round(255 * opacity).toString(16).padStart(2, "0");
    return getComputedStyle(document.documentElement).getPropertyValue(`--${ink}`).trim() + alpha;
  },

  font(pixels, weight = 400) {
    return `${weight} ${pixels}px ${getComputedStyle(document.body).fontFamily}`;
  },

  /** Dots of every ink but the first are rings. */
  isHollow: (series) => series.ink !== "ink0",

  /** A small sample of a series, for the key and the tooltip. */
  swatch(series) {
    const ink = `var(--${series.ink})`;
    const area = (opacity) =>
      element("rect", { x: 3, y: 1, width: 16, height: 10, rx: 2, style: `fill:${ink};opacity:${opacity}` });
    const shapes = {
      line: () =>
        element("line", {
          x2: 22,
          y1: 6,
          y2: 6,
          style: `stroke:${ink};stroke-width:2;stroke-dasharray:${Look.DASHES[series.ink] ?? "none"}`,
        }),
      dots: () =>
        element("circle", {
          cx: 11,
          cy: 6,
          r: 3.5,
          style: `stroke:${ink};stroke-width:1.5;fill:${Look.isHollow(series) ? "none" : ink}`,
        }),
      bars: () => area(1),
      band: () => area(1 - (1 - Look.BAND_OPACITY) ** series.depth),
      spans: () => area(0.35),
    };
    return element("svg", { class: "swatch", "aria-hidden": true }, shapes[series.shape]());
  },
};
