/** What is drawn behind and over the data: spans, the origin, reference levels and marked points. */
const Annotations = {
  behind(plot, spec) {
    const { ctx, bbox } = plot;
    const x = (value) => plot.valToPos(value, "x", true);
    Annotations.clipped(plot, () => {
      if (spec.origin) {
        ctx.fillStyle = Look.colour("wash");
        ctx.fillRect(x(spec.origin.x), bbox.top, bbox.left + bbox.width - x(spec.origin.x), bbox.height);
      }
      for (const series of spec.series.filter((each) => each.shape === "spans" && !each.hidden)) {
        ctx.fillStyle = Look.colour(series.ink, 0.35);
        ctx.beginPath();
        for (const [from, to] of series.spans) {
          // A gap of one reading in ten years must still be seen.
          const width = Math.max(x(to) - x(from), 2 * uPlot.pxRatio);
          ctx.rect((x(from) + x(to) - width) / 2, bbox.top, width, bbox.height);
        }
        ctx.fill();
      }
    });
  },

  over(plot, spec) {
    const { bbox } = plot;
    const dot = uPlot.pxRatio;
    const [right, bottom] = [bbox.left + bbox.width, bbox.top + bbox.height];
    Annotations.clipped(plot, () => {
      if (spec.origin) {
        const x = plot.valToPos(spec.origin.x, "x", true);
        Annotations.dashed(plot, [x, bbox.top], [x, bottom]);
      }
      for (const level of spec.levels) {
        const y = plot.valToPos(level.y, "y", true);
        Annotations.dashed(plot, [bbox.left, y], [right, y]);
      }
    });
    for (const mark of spec.marks.filter(({ x }) => x >= plot.scales.x.min && x <= plot.scales.x.max)) {
      const [x, y] = [plot.valToPos(mark.x, "x", true), plot.valToPos(mark.y, "y", true)];
      Annotations.point(plot, x, y, mark.label, dot);
    }
  },

  point({ ctx, bbox }, x, y, label, dot) {
    ctx.save();
    ctx.setLineDash([]);
    ctx.lineJoin = "round";
    ctx.lineWidth = 4 * dot;
    ctx.strokeStyle = Look.colour("card");
    ctx.fillStyle = Look.colour("ink0");
    ctx.beginPath();
    ctx.arc(x, y, 4 * dot, 0, 2 * Math.PI);
    ctx.stroke();
    ctx.fill();
    ctx.font = Look.font(12.5 * dot, 700);
    ctx.textAlign = "center";
    ctx.textBaseline = "bottom";
    const half = ctx.measureText(label).width / 2;
    const centre = Math.max(bbox.left + half, Math.min(x, bbox.left + bbox.width - half));
    const baseline = Math.max(y - 9 * dot, 14 * dot);
    ctx.fillStyle = Look.colour("text");
    ctx.strokeText(label, centre, baseline);
    ctx.fillText(label, centre, baseline);
    ctx.restore();
  },

  dashed({ ctx }, from, to) {
    ctx.strokeStyle = Look.colour("muted");
    ctx.lineWidth = uPlot.pxRatio;
    ctx.setLineDash([4 * uPlot.pxRatio, 3 * uPlot.pxRatio]);
    ctx.beginPath();
    ctx.moveTo(...from);
    ctx.lineTo(...to);
    ctx.stroke();
  },

  clipped({ ctx, bbox }, draw) {
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    draw();
    ctx.restore();
  },
};
