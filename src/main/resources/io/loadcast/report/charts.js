/** Keeps the page's charts drawn as the window, the theme and the medium change. */
const Charts = {
  sizes: new ResizeObserver((changes) => changes.forEach(({ target }) => target.parentNode.chart.fit())),

  within: (root) => [...root.querySelectorAll("figure")].map((figure) => figure.chart ?? new Chart(figure)),

  start(root) {
    for (const chart of Charts.within(root)) {
      chart.fit();
      Charts.sizes.observe(chart.box);
    }
  },

  stop(root) {
    for (const chart of Charts.within(root)) {
      Charts.sizes.unobserve(chart.box);
      chart.erase();
    }
  },

  redraw() {
    for (const chart of Charts.within(document)) {
      chart.erase();
      chart.fit();
    }
  },

  setPrinting(printing) {
    document.documentElement.classList.toggle("printing", printing);
    Charts.redraw();
  },
};

Charts.start(document);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", Charts.redraw);
addEventListener("beforeprint", () => Charts.setPrinting(true));
addEventListener("afterprint", () => Charts.setPrinting(false));
