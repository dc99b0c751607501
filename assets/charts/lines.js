/* The points of each kind of trace in a timeline, by the trace's name.

   Each function takes what is on view, `{view, point, visible, first, last, stride, pinned, laps}`, where
   `visible` holds the segments that touch the samples first..last, and then the trace's `meta`. */
const Lines = (() => {
  const empty = () => ({ x: [], y: [] });

  function push(line, x, y) {
    line.x.push(x);
    line.y.push(y);
  }

  /** Append samples to a line, with a gap at each pause or missing reading.

      Of each `stride` samples, which share a pixel or two, only the lowest and the highest are kept. So every
      peak is drawn, and a zoom brings the rest back. */
  function appendThinned(line, view, values, first, last, stride) {
    let [low, high, previous] = [-1, -1, -1];
    const isOpen = () => (line.y.at(-1) ?? null) !== null;
    const add = (sample) => {
      if (sample > previous) push(line, view.x[sample], values[sample]);
      previous = Math.max(previous, sample);
    };
    const flush = () => {
      add(Math.min(low, high));
      add(Math.max(low, high));
      low = high = -1;
    };
    const close = (sample) => {
      if (!isOpen()) return;
      flush();
      add(sample);
      push(line, null, null);
    };

    for (let sample = first; sample <= last; sample++) {
      const value = values[sample];
      if (Number.isNaN(value) || view.resumes.has(sample)) close(sample - 1);
      if (Number.isNaN(value)) continue;
      if (!isOpen()) add(sample);
      if (sample % stride === 0) flush();
      if (low < 0 || value < values[low]) low = sample;
      if (high < 0 || value > values[high]) high = sample;
    }
    close(last);
    return line;
  }

  function samples({ view, first, last, stride }, { panel }) {
    return appendThinned(empty(), view, view.panels[panel].values, first, last, stride);
  }

  function coloured({ view, visible, first, last, stride }, { panel, colour }) {
    const line = empty();
    for (const { start, end } of visible.filter((segment) => segment.colour === colour)) {
      // A line runs on to the next segment's first sample, so that the two meet.
      appendThinned(
        line,
        view,
        view.panels[panel].values,
        Math.max(start, first),
        Math.min(end, last),
        stride,
      );
    }
    return line;
  }

  /** Each unbroken piece of the samples, closed down to the floor. */
  function ground(stretch, { panel, floor }) {
    const { x, y } = samples(stretch, { panel });
    const area = empty();
    x.forEach((place, index) => {
      if (place === null) push(area, x[index - 1], floor);
      else if (x[index - 1] == null) push(area, place, floor);
      push(area, place, y[index]);
    });
    return area;
  }

  /** Each segment's mean or fit, which is given at evenly spaced knots. It has the samples' gaps. */
  function levels({ view, visible }, { panel }) {
    const line = empty();
    const { values } = view.panels[panel];
    const isKnown = (sample) => sample < values.length && !Number.isNaN(values[sample]);
    for (const { start, end, levels } of visible.filter((segment) => segment.levels[panel])) {
      const level = levels[panel];
      const spacing = (end - start) / (level.length - 1);
      const knots = new Set(level.map((_, knot) => Math.round(start + knot * spacing)));
      const add = (sample) => {
        const along = (sample - start) / spacing;
        const knot = Math.min(Math.floor(along), level.length - 2);
        const [from, to] = [level[knot] ?? NaN, level[knot + 1] ?? NaN];
        push(line, view.x[sample], from + (to - from) * (along - knot));
      };
      let isOpen = false;
      for (let sample = start; sample <= end; sample++) {
        if (!isKnown(sample)) continue;
        const runsOn = sample < end && isKnown(sample + 1) && !view.resumes.has(sample + 1);
        if (!isOpen || !runsOn || knots.has(sample)) add(sample);
        if (!runsOn) push(line, null, null);
        isOpen = runsOn;
      }
    }
    return line;
  }

  function uprights({ view, point, pinned, laps }, { of }) {
    const starts = (each) => each.segments.slice(1).map((index) => view.segments[index].start);
    const places = {
      changes: starts(point),
      pinned: pinned ? starts(pinned) : [],
      laps: laps ? view.laps : [],
      joins: view.joins,
    }[of].map((sample) => view.x[sample]);
    return { x: places.flatMap((x) => [x, x, null]), y: places.flatMap(() => [0, 1, null]) };
  }

  return { samples, coloured, ground, levels, uprights };
})();
