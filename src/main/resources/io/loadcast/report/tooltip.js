/** A uPlot plugin that shows the values under the pointer. */
function tooltip(chart) {
  const box = element("div", { class: "tooltip", hidden: "" });

  function row(series, index) {
    const values = series.columns.map((column) => column[index]);
    if (series.hidden || !series.name || !values.length || values.includes(null)) {
      return [];
    }
    const text = values.map(Numbers.text).join(" to ");
    return [element("div", {}, Look.swatch(series), series.name, element("b", {}, text))];
  }

  function follow(plot) {
    const { idx, left } = plot.cursor;
    box.hidden = idx == null;
    if (!box.hidden) {
      const rows = chart.spec.series.flatMap((series) => row(series, idx));
      box.replaceChildren(element("b", {}, Axes.describe(chart, idx)), ...rows);
      const fitsRight = left + 14 + box.offsetWidth <= plot.over.clientWidth;
      box.style.left = `${fitsRight ? left + 14 : Math.max(-plot.over.offsetLeft, left - 14 - box.offsetWidth)}px`;
    }
  }

  return { hooks: { init: (plot) => plot.over.append(box), setCursor: follow } };
}
