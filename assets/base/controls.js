/* The behaviour of the buttons, choices and tabs of `components/controls.py`. */
const Controls = (() => {
  const actions = {};

  document.addEventListener("click", (event) => {
    const source = event.target.closest("[data-action]");
    if (source && source.getAttribute("aria-disabled") !== "true") {
      actions[source.dataset.action](source.dataset.value, source);
    }
  });

  const options = (id) => document.querySelectorAll(`[data-choice="${id}"] button`);

  function select(id, value) {
    for (const button of options(id)) {
      button.setAttribute("aria-pressed", button.dataset.value === String(value));
    }
  }

  actions.choose = (value, button) => {
    const id = button.closest("[data-choice]").dataset.choice;
    select(id, value);
    Bus.emit("choose", id, value);
  };

  return {
    action(name, run) {
      actions[name] = run;
    },
    options,
    select,
    selected: (id) => [...options(id)].find((button) => button.ariaPressed === "true").dataset.value,
    option: (id, value) => [...options(id)].find((button) => button.dataset.value === value),
    /** Unlike `disabled`, this leaves the keyboard's focus where it is. */
    enable: (button, enabled) => button.setAttribute("aria-disabled", !enabled),
    /** Show one tab of a tab list, and its panel. */
    showTab(list, value) {
      for (const tab of list.children) {
        const shown = tab.dataset.value === value;
        tab.setAttribute("aria-selected", shown);
        byId(tab.getAttribute("aria-controls")).hidden = !shown;
      }
    },
  };
})();
