/* The two pages, the theme, presentation mode and the keys that work them. */
const Pages = (() => {
  const root = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const STEP_KEYS = { ArrowLeft: -1, ArrowRight: 1 };
  // A clicker sends these.
  const PRESENTER_KEYS = { PageUp: -1, PageDown: 1 };
  let lesson = null;

  const isDark = () => (Stored.settings.theme ?? (prefersDark.matches ? "dark" : "light")) === "dark";
  const presenting = () => root.classList.contains("presenting");

  function restyle() {
    root.dataset.theme = isDark() ? "dark" : "light";
    if (lesson === null) return;
    byId("theme").textContent = isDark() ? "Light" : "Dark";
    byId("present").textContent = presenting() ? "Leave (Esc)" : "Present";
    Bus.emit("look");
  }

  function present(on) {
    root.classList.toggle("presenting", on);
    scrollTo(0, 0);
    restyle();
  }

  Bus.expose("pages", {
    show(path) {
      const first = lesson === null;
      lesson = /\/how-it-works\/?$/.test(path ?? location.pathname);
      byId("analysis-page").hidden = lesson;
      byId("lesson-page").hidden = !lesson;
      byId(lesson ? "to-lesson" : "to-analysis").setAttribute("aria-current", "page");
      byId(lesson ? "to-analysis" : "to-lesson").removeAttribute("aria-current");
      if (first) {
        restyle();
        Bus.emit("ready");
      }
      Bus.emit("page");
    },
  });

  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Escape" && presenting()) return present(false);
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const typing = target.matches("select, textarea, input:not([type=range])");
    const step = (presenting() && PRESENTER_KEYS[key]) || (!typing && STEP_KEYS[key]);
    if (lesson) {
      if (step ? Lesson.step(step, event) : !typing && Lesson.turn(key, presenting())) event.preventDefault();
    } else if (step) {
      event.preventDefault();
      Workspace.step(step);
    }
  });

  Controls.action("present", () => present(!presenting()));
  Controls.action("theme", () => {
    Stored.remember({ theme: isDark() ? "light" : "dark" });
    restyle();
  });
  prefersDark.addEventListener("change", restyle);
  restyle();

  return { isLesson: () => lesson };
})();
