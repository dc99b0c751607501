/* The tabs below the timeline. Only the open tool is kept up to date. */
const Tools = (() => {
  const tools = {};
  let open = "segments";
  let frame = null;

  const update = () => Workspace.current && tools[open]?.();

  function show(name) {
    open = name;
    Controls.showTab(byId("tabs"), name);
    for (const tab of byId("tabs").children) tab.tabIndex = tab.dataset.value === name ? 0 : -1;
    update();
  }

  Bus.on("ready", () => {
    show(open);
    byId("tabs").addEventListener("keydown", (event) => {
      const tabs = [...byId("tabs").children];
      const at = tabs.indexOf(event.target);
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      tabs.at(next).focus();
      show(tabs.at(next).dataset.value);
    });
  });
  Bus.on("entry", update);
  // The timeline is painted first: a long table would double the wait for it.
  Bus.on("choice", () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => setTimeout(update));
  });
  Controls.action("tab", show);

  return {
    /** `draw` runs when the tool is opened, and whenever the analysis changes while it is open. */
    add(name, draw) {
      tools[name] = draw;
    },
    isOpen: (name) => open === name,
    /** Have the server fill a tool. Its callback listens to the store `<name>-subject`. */
    askServer: (name) => Bus.setProps(`${name}-subject`, { data: { ...Workspace.current.document } }),
  };
})();
