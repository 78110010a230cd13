// A dictionary that can be clicked. Its cells say which row and column they are in.

function render({ model, el }) {
  el.classList.add("lcp-board");
  const show = () => (el.innerHTML = model.get("markup"));
  el.onclick = (event) => {
    const classes = event.target.closest("td, th")?.className ?? "";
    const [row, column] = ["row", "column"].map((kind) => classes.match(`${kind}-(\\d+)`)?.[1]);
    if (row || column) model.send({ row, column });
  };
  model.on("change:markup", show);
  show();
}

export default { initialize, render };
