/* Results to take away. */
Controls.action("export", async (format) => {
  Message.clear();
  // Any change that is under way goes into the export.
  const { document } = (await Workspace.prepare(Workspace.current)) ?? Workspace.current;
  const order = { document, format, include_route: Controls.selected("report-route") === "true" };
  const reply = await Server.ask("export", order, "Exporting");
  if (reply.error) Message.error(reply.error);
  else Bus.setProps("download", { data: reply });
});
