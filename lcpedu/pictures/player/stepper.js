// Buttons that step through a run. Icons are paths, so no icon font is needed.

const ICONS = {
  First: "M4 4h2v12H4zM16 4v12l-9-6z",
  Back: "M13 3l1.6 1.6L9.2 10l5.4 5.4L13 17l-7-7z",
  Play: "M6 3l11 7-11 7z",
  Pause: "M5 4h4v12H5zM11 4h4v12h-4z",
  Forward: "M7 3L5.4 4.6l5.4 5.4-5.4 5.4L7 17l7-7z",
  Last: "M14 4h2v12h-2zM4 4v12l9-6z",
};
const KEYS = {
  Home: "First", ArrowLeft: "Back", PageUp: "Back", ArrowRight: "Forward", PageDown: "Forward", End: "Last",
};

function render({ model, el }) {
  el.classList.add("lcp-stepper");
  el.dataset.lmSuppressShortcuts = "true";
  let timer = null;

  function go(value) {
    model.set("value", Math.min(Math.max(value, 0), model.get("last")));
    model.save_changes();
  }

  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(() => go(model.get("value") + 1), model.get("pause")) : null;
    dress(buttons.Play, on ? "Pause" : "Play");
  }

  const targets = {
    First: () => 0,
    Back: () => model.get("value") - 1,
    Play: () => (model.get("value") + 1) % (model.get("last") + 1),
    Forward: () => model.get("value") + 1,
    Last: () => model.get("last"),
  };

  function press(name) {
    const pausing = name === "Play" && timer;
    play(name === "Play" && !pausing && model.get("last") > 0);
    if (!pausing) go(targets[name]());
  }

  function dress(button, name) {
    button.title = name;
    button.setAttribute("aria-label", name);
    button.innerHTML = `<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
  }

  const buttons = {};
  for (const name of Object.keys(targets)) {
    buttons[name] = el.appendChild(document.createElement("button"));
    buttons[name].onclick = () => press(name);
    dress(buttons[name], name);
  }
  const counter = el.appendChild(document.createElement("output"));

  el.onkeydown = (event) => {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    event.stopPropagation();
    press(KEYS[event.key]);
  };

  function update() {
    const [value, last] = [model.get("value"), model.get("last")];
    counter.textContent = `${model.get("noun")}: ${value} of ${last}`;
    // Not `disabled`, which would drop the keyboard focus at either end.
    for (const name of ["First", "Back"]) buttons[name].classList.toggle("spent", value === 0);
    for (const name of ["Forward", "Last"]) buttons[name].classList.toggle("spent", value === last);
    if (timer && value === last) play(false);
  }

  model.on("change:value", update);
  model.on("change:last", () => (play(false), update()));
  update();
  return () => clearInterval(timer);
}

export default { initialize, render };
