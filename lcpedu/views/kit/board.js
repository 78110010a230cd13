// A dictionary that can be clicked. Its cells and its buttons say which row and column they are in.

function render({ model, el }) {
  function show() {
    const focused = el.contains(document.activeElement) && [...el.querySelectorAll("button")].indexOf(document.activeElement);
    el.innerHTML = model.get("markup");
    if (focused !== false) el.querySelectorAll("button")[focused]?.focus();
  }
  el.onclick = (event) => {
    const classes = event.target.closest("td, th, button")?.className ?? "";
    const [row, column] = ["row", "column"].map((kind) => classes.match(`${kind}-(\\d+|none)`)?.[1]);
    if (row || column) model.send({ row, column });
  };
  model.on("change:markup", show);
  show();
}

export default { initialize, render };
