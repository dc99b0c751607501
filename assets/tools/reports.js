/* The tools whose content the server writes. */
Tools.add("changes", () => Tools.askServer("changes"));
Tools.add("route", () => Tools.askServer("route"));
Tools.add("intervals", () => {
  const laps = Workspace.current.view.laps.length;
  const note = laps
    ? `${laps + 1} laps were recorded. The search never reads them.`
    : "No laps were recorded.";
  byId("laps-note").textContent = note;
  Tools.askServer("intervals");
});
Controls.action("by-effort", () => Settings.set("method", "by", "effort"));
