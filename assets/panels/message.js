/* Errors, the notes on the current activity, and questions about a file. */
const Message = (() => {
  const NOT_STORED =
    "The browser has no room to keep this activity over a reload. To keep it, save it from the Export tab.";
  let errors = [];

  function pickers(questions) {
    return questions.map(({ key, prompt, options, assumed }) => {
      const offered = options.map((option) =>
        el("option", { value: option, selected: option === assumed }, option),
      );
      return el("label", {}, prompt, el("select", { name: key }, offered));
    });
  }

  function answered(source, form) {
    const answers = [...form.querySelectorAll("select")].map(({ name, value }) => [name, value]);
    return { ...source, choices: { ...source.choices, ...Object.fromEntries(answers) } };
  }

  function errorElement({ text, source, questions }, index) {
    const form = questions?.length > 0 && [...pickers(questions), actionButton("Open", "answer", index)];
    return el(
      "div",
      { class: form ? "notice asking" : "notice error", role: "alert" },
      el("p", {}, source?.name && !text.includes(source.name) && el("strong", {}, `${source.name}: `), text),
      actionButton("×", "dismiss", index, { class: "quiet close", "aria-label": "Dismiss" }),
      form && el("div", { class: "questions" }, form),
    );
  }

  function noteElement() {
    const entry = Workspace.current;
    const notes = entry ? [...entry.view.warnings, ...(entry.stored ? [] : [NOT_STORED])] : [];
    if (!notes.length && !entry?.questions.length) return null;
    const form = entry.questions.length > 0 && el("div", { class: "questions" }, pickers(entry.questions));
    if (form) {
      form.addEventListener("change", ({ target: { name, value } }) => {
        Workspace.open({ ...entry.source, choices: { ...entry.source.choices, [name]: value } }, entry);
      });
    }
    return el("div", { class: "notice" }, el("p", {}, notes.join(" ")), form);
  }

  function draw() {
    fill(byId("message"), errors.map(errorElement), noteElement());
    fill(byId("lesson-message"), Pages.isLesson() && errors.map(errorElement));
  }

  function add(error) {
    errors = [...errors.filter(({ text, source }) => text !== error.text || source !== error.source), error];
    draw();
    byId(Pages.isLesson() ? "lesson-message" : "message").scrollIntoView({ block: "nearest" });
  }

  function clear() {
    if (!errors.length) return;
    errors = [];
    draw();
  }

  Bus.on("entry", draw);
  Bus.on("page", clear);
  Controls.action("dismiss", (index) => {
    errors.splice(index, 1);
    draw();
  });
  Controls.action("answer", (index, button) => {
    const source = answered(errors.splice(index, 1)[0].source, button.parentElement);
    draw();
    Workspace.open(source);
  });

  return {
    clear,
    error: (text) => add({ text }),
    refusal: (source, { error, questions }) => add({ text: error, source, questions }),
  };
})();
