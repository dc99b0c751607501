/* Reading the view that `components/view.py` builds. */
const View = (() => {
  function decode(channel) {
    const text = atob(channel.values);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    channel.values = new (channel.bytes === 8 ? Float64Array : Float32Array)(bytes.buffer);
  }

  function clock(seconds) {
    const whole = Math.round(seconds);
    const two = (part) => String(part).padStart(2, "0");
    const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
    return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
  }

  /** The point of the path with so many changepoints, or the suggested one for null. */
  const point = (view, count) => view.path.find((each) => each.count === (count ?? view.suggested));

  return {
    clock,
    point,
    prepare(view) {
      [...view.axes, ...view.panels].forEach(decode);
      return Object.assign(view, { x: view.axes[0].values, resumes: new Set(view.resumes) });
    },
    neighbour: (view, shown, step) => view.path[view.path.indexOf(shown) + Math.sign(step)],
    segments: (view, shown) =>
      shown.segments.map((index, place) => ({
        ...view.segments[index],
        number: place + 1,
        colour: shown.colours[place],
        role: shown.roles?.[place],
      })),
    /** Where a sample lies on the x axis. A segment's end may be one past the last sample. */
    xAt: (view, sample) => view.x[Math.min(sample, view.x.length - 1)],
    /** The sample nearest to a place on the x axis. */
    sampleAt({ x }, place) {
      let [low, high] = [0, x.length - 1];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (x[middle] < place) low = middle;
        else high = middle;
      }
      return place - x[low] <= x[high] - place ? low : high;
    },
    reading({ values, format, unit }, sample) {
      const value = values[sample];
      if (!Number.isFinite(value)) return "–";
      if (format === "plain") return String(Number(value.toPrecision(6)));
      return `${format === "clock" ? clock(value) : value.toFixed(format)} ${unit}`.trim();
    },
  };
})();
