/** Numbers as text, in the same style as the tables whatever the browser's language. */
const Numbers = {
  fixed(value, decimals) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return (value + 0).toLocaleString("en-US", digits);
  },

  /** About four significant digits, and every whole one. */
  text(value) {
    const size = Math.abs(value);
    if (size > 0 && size < 1e-4) {
      return value.toExponential(2);
    }
    return size >= 1000
      ? Numbers.fixed(value, 0)
      : value.toLocaleString("en-US", { maximumSignificantDigits: 4 });
  },

  /** An axis's evenly spaced ticks, in thousands or millions where they are long. */
  ticks(values) {
    const largest = Math.max(...values.map(Math.abs));
    const [unit, suffix] = largest >= 1e6 ? [1e6, "M"] : largest >= 1e5 ? [1e3, "k"] : [1, ""];
    const isExact = (value, decimals) =>
      Math.abs(value / unit - (value / unit).toFixed(decimals)) <= (1e-10 * largest) / unit;
    let decimals = 0;
    while (decimals < 12 && !values.every((value) => isExact(value, decimals))) {
      decimals++;
    }
    return values.map((value) => (value ? Numbers.fixed(value / unit, decimals) + suffix : "0"));
  },

  /** Round values between the ends of a logarithmic axis: fewer a decade, the more decades. */
  logTicks(min, max) {
    const decades = Math.log10(max / min);
    const leading = decades > 2.5 ? [1] : decades > 0.9 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
    const ticks = [];
    for (let power = Math.floor(Math.log10(min)); 10 ** power <= max; power += Math.ceil(decades / 7)) {
      ticks.push(...leading.map((digit) => Number(`${digit}e${power}`)));
    }
    const within = ticks.filter((tick) => tick >= min && tick <= max);
    return within.length > 1 ? within : [min, max];
  },
};
