/* How the scripts hear of each other. Dash loads them in alphabetical order, so this one comes first.

   ready    the layout is on the page
   entry    another activity is current, or the current one has a new view
   choice   another segmentation is chosen or pinned
   list     an activity was opened or closed
   zoom     the timeline shows another stretch
   choose   a button of a choice was pressed: (id, value)
   look     the theme or presentation mode changed
   page     the other page is shown
*/
const Bus = (() => {
  const listeners = {};
  return {
    on(events, listener) {
      for (const event of events.split(" ")) (listeners[event] ??= []).push(listener);
    },
    emit(event, ...details) {
      for (const listener of listeners[event] ?? []) listener(...details);
    },
    /** Offer functions to the `ClientsideFunction(namespace, name)` callbacks declared in Python. */
    expose(namespace, functions) {
      (window.dash_clientside ??= {})[namespace] = functions;
    },
    setProps: (id, props) => window.dash_clientside.set_props(id, props),
  };
})();
