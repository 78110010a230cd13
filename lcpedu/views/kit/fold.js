// Text that is folded away. Python writes it only while it is open.

function render({ model, el }) {
  el.innerHTML = "<details><summary></summary><div></div></details>";
  const [details, summary, content] = el.querySelectorAll("*");
  summary.textContent = model.get("summary");
  details.open = model.get("opened");
  details.ontoggle = () => {
    model.set("opened", details.open);
    model.save_changes();
  };
  const show = () => (content.innerHTML = model.get("markup"));
  model.on("change:markup", show);
  show();
}

export default { initialize, render };
