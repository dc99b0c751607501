/* Fewer points to draw, with nothing visible lost: of each run of samples that shares a pixel or two, the
   lowest and the highest are kept. Only the drawing is thinned, and a zoom brings the samples back. */

/** Append the samples first..last of `values` to `line`, with a gap at each pause or missing reading. */
function appendThinned(line, view, values, first, last, stride) {
  let low = -1;
  let high = -1;
  let previous = -1;
  const add = (sample) => {
    if (sample <= previous) return;
    line.x.push(view.x[sample]);
    line.y.push(values[sample]);
    previous = sample;
  };
  const flush = () => {
    add(Math.min(low, high));
    add(Math.max(low, high));
    low = high = -1;
  };
  const isOpen = () => (line.y.at(-1) ?? null) !== null;
  const close = (sample) => {
    if (!isOpen()) return;
    flush();
    add(sample);
    line.x.push(null);
    line.y.push(null);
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
