// The student's work, with its lines numbered so that a report can point at them.

function render({ model, el }) {
  el.dataset.lmSuppressShortcuts = "true";
  el.innerHTML = `<div><div aria-hidden="true"></div><textarea aria-label="Your work" wrap="off" spellcheck="false"></textarea></div>
    <button class="jupyter-button mod-primary">Check</button> <output></output>`;
  const [numbers, text, button, said] = el.querySelectorAll("[aria-hidden], textarea, button, output");
  let faulty = [];

  function number() {
    numbers.innerHTML = text.value.split("\n", 3000)
      .map((_, i) => (faulty.includes(i + 1) ? `<b>✗${i + 1}</b>` : `<span>${i + 1}</span>`)).join("");
    numbers.scrollTop = text.scrollTop;
  }

  function share(more = {}) {
    const fits = text.value.length <= model.get("largest");
    said.textContent = fits ? "" : "That is too long to check here; use lcpedu.check.";
    if (!fits) return;
    for (const [name, value] of Object.entries({ text: text.value, ...more })) model.set(name, value);
    model.save_changes();
  }

  const check = () => share({ request: Math.random() });
  button.onclick = check;
  text.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && check());
  text.onscroll = () => (numbers.scrollTop = text.scrollTop);
  text.oninput = () => (share(), number());

  function show() {
    if (text.value !== model.get("text") && !said.textContent) text.value = model.get("text");
    text.placeholder = model.get("example");
    faulty = model.get("faulty");
    number();
  }
  for (const trait of ["text", "example", "faulty"]) model.on(`change:${trait}`, show);
  show();
}

export default { initialize, render };
