// Runs before uPlot, which reads this once. A canvas of one dot a pixel prints blurred.
if (devicePixelRatio < 2) {
  window.devicePixelRatio = 2 * devicePixelRatio;
}
