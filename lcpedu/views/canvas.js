// A picture drawn by Python, with handles that move here at once and report through one trait.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function render({ model, el }) {
  const canvas = el.appendChild(document.createElement("canvas"));
  canvas.setAttribute("role", "img");
  const handles = new Map();
  let requested = 0;
  let painted = 0;
  // Kept here too, because a reconnection can set the trait back to an older move.
  let serial = 0;
  const lastMove = () => Math.max(serial, model.get("dragged").serial ?? 0);

  // The old frame stays until the new one is decoded, so nothing flickers.
  async function paint() {
    const frame = model.get("frame");
    if (!frame?.byteLength) return;
    const turn = ++requested;
    const image = await createImageBitmap(new Blob([frame]));
    if (turn > painted) {
      painted = turn;
      if (canvas.width !== image.width) canvas.width = image.width;
      if (canvas.height !== image.height) canvas.height = image.height;
      canvas.getContext("2d").drawImage(image, 0, 0);
      canvas.dataset.frame = turn;
    }
    image.close();
  }

  // For each axis: the data limits, and where they fall as fractions of the picture.
  function axes() {
    const { size: [width, height], margins: [left, right, bottom, top], window } = model.get("geometry");
    return [
      { low: window[0], high: window[1], from: left / width, to: 1 - right / width },
      { low: window[2], high: window[3], from: 1 - bottom / height, to: top / height },
    ];
  }

  function place(handle) {
    const [x, y] = axes().map(
      ({ low, high, from, to }, i) => from + ((to - from) * (handle.at[i] - low)) / (high - low),
    );
    Object.assign(handle.button.style, { left: `${100 * x}%`, top: `${100 * y}%` });
    const at = handle.at.map((value) => +value.toPrecision(6)).join(", ");
    handle.button.setAttribute("aria-label", `${handle.name} at (${at}): drag, or use the arrow keys`);
  }

  function move(handle, target, settled) {
    const { step } = model.get("handles");
    const at = axes().map(({ low, high }, i) => {
      const least = handle.nonnegative ? 0 : Math.ceil(low / step);
      return step * Math.min(Math.max(Math.round(target[i] / step), least), Math.floor(high / step));
    });
    if (!settled && at.every((value, i) => value === handle.at[i])) return;
    handle.at = at;
    place(handle);
    serial = lastMove() + 1;
    model.set("dragged", { name: handle.name, at, settled, serial });
    model.save_changes();
  }

  function pointed(event) {
    const box = canvas.getBoundingClientRect();
    const fractions = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    return axes().map(
      ({ low, high, from, to }, i) => low + ((high - low) * (fractions[i] - from)) / (to - from),
    );
  }

  function create(name) {
    const button = el.appendChild(document.createElement("button"));
    Object.assign(button, { className: "lcp-handle", title: `${name}: drag, or use the arrow keys` });
    // Or JupyterLab would take the arrow keys to move between cells.
    Object.assign(button.dataset, { name, lmSuppressShortcuts: "true" });
    const handle = { button, moved: false };
    button.onpointerdown = (event) => {
      button.setPointerCapture(event.pointerId);
      button.focus({ preventScroll: true });
      event.preventDefault();
    };
    button.onpointermove = (event) => {
      if (!button.hasPointerCapture(event.pointerId)) return;
      handle.moved = true;
      move(handle, pointed(event), false);
    };
    button.onlostpointercapture = () => {
      if (handle.moved) move(handle, handle.at, true);
      handle.moved = false;
    };
    button.onkeydown = (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      event.stopPropagation();
      const stride = model.get("handles").step * (event.shiftKey ? 4 : 1);
      move(handle, handle.at.map((value, i) => value + stride * arrow[i]), true);
    };
    handles.set(name, handle);
    return handle;
  }

  function arrange() {
    const { size } = model.get("geometry");
    if (!size) return;
    // Not style.width, which the widget's layout clears.
    el.style.setProperty("--width", `${size[0]}px`);
    canvas.style.aspectRatio = `${size[0]} / ${size[1]}`;
    canvas.setAttribute("aria-label", model.get("description"));
    const { items, seen } = model.get("handles");
    // Positions that answer an older move would pull the handle back from under the pointer.
    const current = seen === lastMove();
    for (const [name, handle] of handles) {
      handle.button.hidden = !items.some((item) => item.name === name);
    }
    for (const item of items) {
      const handle = handles.get(item.name) ?? create(item.name);
      if (current || !handle.at) Object.assign(handle, item);
      handle.button.style.color = item.color;
      place(handle);
    }
  }

  model.on("change:frame", paint);
  for (const trait of ["geometry", "handles", "description"]) model.on(`change:${trait}`, arrange);
  arrange();
  paint();
  if (devicePixelRatio > model.get("density")) {
    model.set("density", devicePixelRatio);
    model.save_changes();
  }
}

export default { initialize, render };
