/** One figure of the page, drawn from the JSON inside it. Charts in the same card zoom together. */
class Chart {
  static FEWEST_POINTS = 4;

  constructor(figure) {
    this.spec = JSON.parse(figure.querySelector("script").textContent);
    this.box = figure.querySelector(".plot");
    this.card = figure.closest(".card");
    this.xs = Axes.positions(this.spec.x);
    this.clock = this.spec.x.offsets && new Clock(this.spec.x);
    this.extent = Axes.extent(this);
    this.range = this.spec.focus ?? this.extent;
    Layers.unpack(this.spec, this.xs.length);
    figure.prepend(Toolbar.of(this));
    figure.chart = this;
  }

  /** Draws it afresh, in the present theme and at the size of its box. */
  draw() {
    this.plot?.destroy();
    const { data, series, bands } = Layers.of(this.spec);
    const scales = Axes.scales(this);
    [scales.x.min, scales.x.max] = this.range;
    const options = {
      ...this.size(),
      padding: [8, 16, 0, 0],
      scales,
      series,
      bands,
      axes: Axes.options(this),
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false, dist: 6 },
        bind: { dblclick: () => () => this.show(...this.extent) },
      },
      plugins: [tooltip(this)],
      hooks: {
        drawClear: [(plot) => Annotations.behind(plot, this.spec)],
        draw: [(plot) => Annotations.over(plot, this.spec)],
        setSelect: [() => this.showSelection()],
      },
    };
    this.plot = new uPlot(options, [this.xs, ...data], this.box);
  }

  size() {
    return { width: this.box.clientWidth, height: this.box.clientHeight };
  }

  /** Follows its box. A box that is not on show has no size, and its chart waits. */
  fit() {
    const size = this.size();
    if (size.width && !this.plot) {
      this.draw();
    } else if (size.width && (size.width !== this.plot.width || size.height !== this.plot.height)) {
      this.plot.setSize(size);
    }
  }

  /** Drops the drawing, whose colours are out of date or whose figure is leaving the page. */
  erase() {
    this.plot?.destroy();
    this.plot = null;
  }

  showSelection() {
    const { left, width } = this.plot.select;
    if (width > 0) {
      this.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      this.show(this.plot.posToVal(left, "x"), this.plot.posToVal(left + width, "x"));
    }
  }

  /** Shifts the view by a share of its width, and widens it by a factor. */
  move(shift, factor) {
    const [min, max] = this.range;
    const centre = (min + max) / 2 + shift * (max - min);
    this.show(centre - (factor * (max - min)) / 2, centre + (factor * (max - min)) / 2);
  }

  /** Shows the nearest range to this one that lies within the data and is not too narrow. */
  show(min, max) {
    const [first, last] = this.extent;
    const narrowest = this.spec.x.log ? 0 : (Chart.FEWEST_POINTS * (last - first)) / this.xs.length;
    const width = Math.min(last - first, Math.max(max - min, narrowest));
    const start = Math.max(first, Math.min((min + max - width) / 2, last - width));
    for (const { chart } of this.card.querySelectorAll("figure")) {
      chart.range = [start, start + width];
      chart.plot?.setScale("x", { min: start, max: start + width });
    }
  }
}
