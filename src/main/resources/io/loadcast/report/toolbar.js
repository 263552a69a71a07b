/** What stands above a chart: its key, which hides and shows series, and its zoom buttons. */
const Toolbar = {
  of(chart) {
    const { zoomButtons } = chart.spec;
    const series = chart.spec.series.filter((each) => each.name);
    const key = series.length > 1 ? series.map((each) => Toolbar.keyEntry(chart, each)) : [];
    const zoom = zoomButtons ? [Toolbar.zoom(chart)] : [];
    return element("div", { class: "toolbar" }, element("div", { class: "key" }, ...key), ...zoom);
  },

  keyEntry(chart, series) {
    const button = element("button", { "aria-pressed": !series.hidden }, Look.swatch(series), series.name);
    button.addEventListener("click", () => {
      series.hidden = !series.hidden;
      button.setAttribute("aria-pressed", !series.hidden);
      chart.draw();
    });
    return button;
  },

  /** Dragging zooms too, but a finger or a keyboard cannot drag. */
  zoom(chart) {
    const moves = [
      ["‹", "Earlier", () => chart.move(-0.5, 1)],
      ["›", "Later", () => chart.move(0.5, 1)],
      ["−", "Zoom out", () => chart.move(0, 2)],
      ["+", "Zoom in", () => chart.move(0, 0.5)],
      ["All", "Show everything", () => chart.show(...chart.extent)],
    ];
    const buttons = moves.map(([sign, name, move]) => {
      const button = element("button", { title: name, "aria-label": name }, sign);
      button.addEventListener("click", move);
      return button;
    });
    return element("div", { class: "zoom" }, ...buttons);
  },
};
