/* The labels of the timeline's x axis, in athletes' terms at any zoom. */
function axisTicks({ format, unit }, [from, to], room) {
  const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10800, 21600];
  const least = (to - from) / Math.max(room, 2);
  const power = 10 ** Math.floor(Math.log10(least));
  const step =
    format === "clock"
      ? (CLOCK_STEPS_S.find((each) => each >= least) ?? Math.ceil(least / 43200) * 43200)
      : Math.max([1, 2, 5, 10].find((each) => each * power >= least) * power, 10 ** -format);
  const tickvals = [];
  for (let tick = Math.ceil(from / step); tick * step <= to; tick++) tickvals.push(tick * step);
  const label = (tick) =>
    format === "clock" ? View.clock(tick) : `${Number(tick.toFixed(format))} ${unit}`.trim();
  return { tickvals, ticktext: tickvals.map(label) };
}
