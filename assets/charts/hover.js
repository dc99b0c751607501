/* One hover line through all of a timeline's panels. It reads the samples, not the thinned lines. */

/** `drawn()` gives what the timeline shows: `{view, segments, range, margin}`. */
function addHover(element, drawn) {
  const readout = el("div", { class: "readout" });
  const line = element.appendChild(el("div", { class: "hover-line", hidden: true }, readout));

  function move({ clientX }) {
    if (!drawn()) return;
    const { view, segments, range, margin } = drawn();
    const width = element.clientWidth - margin.l - margin.r;
    const share = (clientX - element.getBoundingClientRect().left - margin.l) / width;
    line.hidden = share < 0 || share > 1;
    if (line.hidden) return;
    const sample = View.sampleAt(view, range[0] + share * (range[1] - range[0]));
    const at = Math.min(Math.max((view.x[sample] - range[0]) / (range[1] - range[0]), 0), 1);
    const segment = segments.find(({ end }) => sample < end);
    const row = (title, value) => el("div", {}, el("span", {}, title), el("strong", {}, value));
    line.style.left = `${margin.l + at * width}px`;
    line.classList.toggle("leftward", at > 0.5);
    fill(
      readout,
      row(
        segment.name || `Segment ${segment.number}`,
        segment.zone == null ? "" : zoneLabel(view.zones.names[segment.zone], view.colours[segment.zone]),
      ),
      [...view.axes, ...view.panels].map((channel) => row(channel.title, View.reading(channel, sample))),
    );
  }

  element.addEventListener("pointermove", move);
  element.addEventListener("pointerdown", move);
  element.addEventListener("pointerleave", ({ pointerType }) => (line.hidden = pointerType !== "touch"));
  document.addEventListener("pointerdown", ({ target }) => (line.hidden ||= !element.contains(target)));
}
