/* The first screen: the headline, the elbow, the time in zones and the timeline, with its zoom. */
const Overview = (() => {
  const LEAST_ZOOM = 10;
  let timeline = null;
  let elbow = null;
  let zoom = null;
  let zoomed = null;

  function drawTimeline() {
    const {
      view,
      document: { display, pinned },
    } = Workspace.current;
    const point = Workspace.point();
    const compared = pinned != null && pinned !== point.count ? View.point(view, pinned) : null;
    const notes = [
      point.summary,
      compared && "Dashed lines: the pinned segmentation.",
      display.laps && view.laps.length && "Dotted lines: recorded laps.",
      view.joins.length &&
        `Heavy lines part the sessions${new Set(view.sports).size > 1 ? `: ${view.sports.join(", ")}` : ""}.`,
    ].filter(Boolean);
    const how = matchMedia("(pointer: coarse)").matches
      ? "Choose a row of the table"
      : "Drag across the chart";
    byId("timeline-note").textContent =
      notes.join(" ") || `${how} to zoom. The line across a segment is its ${view.levels}.`;
    byId("unzoom").hidden = !zoom;
    timeline.show({ view, point, frame: view.timeline, zoom, pinned: compared, laps: display.laps });
  }

  function drawChoice() {
    const { view } = Workspace.current;
    const point = Workspace.point();
    byId("zones-card").hidden = !view.has["heart-rate"];
    byId("method-note").textContent = point.detail;
    showZoneTimes(byId("zone-times"), view, point);
    drawTimeline();
    elbow(view, point);
  }

  function zoomTo(samples) {
    const last = Workspace.current.view.x.length - 1;
    const extra = samples && Math.ceil(Math.max(0, LEAST_ZOOM - (samples[1] - samples[0])) / 2);
    zoom = samples && [Math.max(samples[0] - extra, 0), Math.min(samples[1] + extra, last)];
    if (zoom?.[0] === 0 && zoom[1] === last) zoom = null;
    drawTimeline();
    Bus.emit("zoom");
  }

  Bus.on("ready", () => {
    timeline = timelineChart(byId("timeline"), zoomTo);
    elbow = elbowChart(byId("elbow"), "elbow", Workspace.choose);
  });

  Bus.on("entry", () => {
    const { id, view } = Workspace.current;
    const activity = `${id} ${view.name} ${view.x.length}`;
    if (activity !== zoomed) zoom = null;
    zoomed = activity;
    Object.assign(byId("title"), { textContent: view.name, title: view.name });
    byId("subtitle").textContent = view.subtitle;
    showHeadlineFigures(byId("figures"), view);
    drawChoice();
  });
  Bus.on("choice", drawChoice);

  Controls.action("step", Workspace.step);
  Controls.action("suggest", () => Workspace.choose(null));
  Controls.action("unzoom", () => zoomTo(null));

  return { zoomTo, drawn: () => timeline.drawn() };
})();
