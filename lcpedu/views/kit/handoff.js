// In the app the workbench is a page of its own. Anywhere else, Python opens it under the view.

const LONGEST_LINK = 60000;

function render({ model, el }) {
  const button = Object.assign(el.appendChild(document.createElement("button")), { textContent: model.get("label") });
  button.onclick = () => model.send({ served: "workbench" in document.body.dataset });
  model.on("msg:custom", (fields) => {
    let link = new URLSearchParams(fields).toString();
    if (link.length > LONGEST_LINK) {
      sessionStorage.setItem("lcpedu", link);
      link = "kept";
    }
    location.assign(`workbench.ipynb#${link}`);
  });
}

export default { initialize, render };
