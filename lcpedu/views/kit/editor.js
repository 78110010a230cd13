// The workbench's text, its files and its link. The page's address always holds what is typed,
// so a reload loses nothing, and the address is the link.

const LONGEST_LINK = 60000;

function element(parent, tag, properties) {
  return Object.assign(parent.appendChild(document.createElement(tag)), properties);
}

function render({ model, el }) {
  el.classList.add("lcp-editor");
  el.dataset.lmSuppressShortcuts = "true";
  const served = "voila" in document.body.dataset;
  const text = element(el, "textarea", { rows: 5, spellcheck: false, value: model.get("text"), ariaLabel: "The problem" });
  const bar = element(el, "div");
  const button = (textContent, onclick) => element(bar, "button", { textContent, onclick, className: "jupyter-button" });
  const picker = element(bar, "input", { type: "file", multiple: true, hidden: true });
  const act = button(model.get("action"), solve);
  act.classList.add("mod-primary");
  model.on("change:action", () => (act.textContent = model.get("action")));
  button("Open a file", () => picker.click());
  if (served) button("Copy the link", copyLink);
  const said = element(bar, "output");

  let settings = model.get("settings");

  // Python holds the text as well, for a JupyterLab that is reloaded.
  function share(more) {
    if (text.value.length <= model.get("largest")) model.set("text", text.value);
    for (const [name, value] of Object.entries(more ?? {})) model.set(name, value);
    model.save_changes();
  }

  function edited() {
    share();
    remember();
  }

  function remember() {
    if (!served) return;
    const link = new URLSearchParams({ ...settings, problem: text.value }).toString();
    const fits = link.length <= LONGEST_LINK;
    history.replaceState(null, "", `#${fits ? link : "kept"}`);
    try {
      sessionStorage.setItem("lcpedu", fits ? "" : link);
    } catch {
      // The browser has no room for it; the text is still on the page.
    }
    said.textContent = "";
    return fits;
  }

  function solve(linked) {
    const isLink = linked && !(linked instanceof Event);
    if (isLink) settings = linked;
    remember();
    if (text.value.length > model.get("largest")) return model.send({ tooLarge: true });
    // A trait and no message, because a trait that is lost on its way is sent again.
    share({ request: { stamp: Math.random(), settings: isLink ? linked : {} } });
  }

  async function copyLink() {
    if (!remember()) return (said.textContent = "This problem is too long for a link; download it.");
    try {
      await navigator.clipboard.writeText(location.href);
      said.textContent = "Copied.";
    } catch {
      said.textContent = "The link is in the address bar.";
    }
  }

  function reopen() {
    const hash = location.hash.slice(1);
    const { problem, ...linked } = Object.fromEntries(
      new URLSearchParams(hash === "kept" ? sessionStorage.getItem("lcpedu") : hash),
    );
    if (problem === undefined) return;
    text.value = problem;
    solve({ kind: "", ...linked });
  }

  text.oninput = edited;
  text.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && solve());
  picker.onchange = async () => {
    const files = [...picker.files].slice(0, 2);
    if (files.reduce((size, file) => size + file.size, 0) > model.get("largest")) model.send({ tooLarge: true });
    else if (files.length) {
      const buffers = await Promise.all(files.map((file) => file.arrayBuffer()));
      model.send({ files: files.map((file) => file.name) }, undefined, buffers);
    }
    picker.value = "";
  };

  model.on("change:settings", () => {
    settings = model.get("settings");
    remember();
  });
  model.on("msg:custom", (message, buffers) => {
    if (message.text !== undefined) {
      text.value = message.text;
      edited();
    } else if (message.line) {
      const before = text.value.split("\n").slice(0, message.line - 1);
      const at = before.join("").length + before.length + message.column - 1;
      text.focus();
      text.setSelectionRange(at, at + 1);
    } else if (message.download) {
      const href = URL.createObjectURL(new Blob(buffers));
      Object.assign(document.createElement("a"), { href, download: message.download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    }
  });
  if (!served) return;
  reopen();
  // The work goes into the link as it is typed, whether or not Python is there to hear.
  const worked = ({ target }) => target.closest(".lcp-work") && ((settings = { ...settings, work: target.value }), remember());
  addEventListener("hashchange", reopen);
  addEventListener("input", worked);
  return () => (removeEventListener("hashchange", reopen), removeEventListener("input", worked));
}

export default { initialize, render };
