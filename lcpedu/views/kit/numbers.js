// A grid of fields, which reports on Enter or when a field is left.

function render({ model, el }) {
  el.innerHTML = '<span></span><div class="lcp-matrix"></div>';
  const [label, grid] = el.children;
  label.textContent = model.get("label");
  grid.style.setProperty("--columns", model.get("columns"));
  el.dataset.lmSuppressShortcuts = "true";
  const fields = model.get("places").map((place) => {
    const looks = { type: "text", title: place, ariaLabel: place, spellcheck: false, onchange: report };
    return Object.assign(grid.appendChild(document.createElement("input")), looks);
  });
  let shown = [];

  function report() {
    model.set("value", fields.map((field) => field.value));
    model.save_changes();
  }

  // A field that Python has not changed keeps what is being typed in it.
  function show() {
    model.get("value").forEach((text, i) => text === shown[i] || (fields[i].value = text));
    shown = model.get("value");
    fields.forEach((field, i) => field.setAttribute("aria-invalid", i === model.get("invalid")));
  }

  model.on("change:value", show);
  model.on("change:invalid", show);
  show();
}

export default { initialize, render };
