// Handles move here at once, and report through one trait.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// Returns what puts the model's handles on a plot.
function handlesOn(model) {
  const handles = new Map();
  // Kept here too, because a reconnection can set the trait back to an older move.
  let serial = 0;
  const lastMove = () => Math.max(serial, model.get("dragged").serial ?? 0);
  const axes = () => [0, 2].map((i) => model.get("handles").window.slice(i, i + 2));

  function place(handle) {
    const [x, y] = axes().map(([low, high], i) => (100 * (handle.at[i] - low)) / (high - low));
    Object.assign(handle.button.style, { left: `${x}%`, top: `${100 - y}%` });
    const at = handle.at.map((value) => +value.toPrecision(6)).join(", ");
    handle.button.setAttribute("aria-label", `${handle.name} at (${at}): drag, or use the arrow keys`);
  }

  function move(handle, target, settled) {
    const { step } = model.get("handles");
    const at = axes().map(([low, high], i) => {
      const least = handle.nonnegative ? 0 : Math.ceil(low / step);
      return step * Math.min(Math.max(Math.round(target[i] / step), least), Math.floor(high / step));
    });
    if (!settled && at.every((value, i) => value === handle.at[i])) return;
    handle.at = at;
    serial = lastMove() + 1;
    model.set("dragged", { name: handle.name, at, settled, serial });
    model.save_changes();
    place(handle);
  }

  function pointed(event, plot) {
    const box = plot.getBoundingClientRect();
    const fractions = [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height];
    return axes().map(([low, high], i) => low + (high - low) * fractions[i]);
  }

  function create(name) {
    const button = document.createElement("button");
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
      move(handle, pointed(event, button.parentElement), false);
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

  return (plot) => {
    const { items = [], seen } = model.get("handles") ?? {};
    for (const [name, { button }] of handles) items.some((item) => item.name === name) || button.remove();
    for (const item of items) {
      const handle = handles.get(item.name) ?? create(item.name);
      // Positions that answer an older move would pull the handle back from under the pointer.
      if (seen === lastMove() || !handle.at) Object.assign(handle, item);
      if (handle.button.parentElement !== plot) plot.append(handle.button);
      place(handle);
    }
  };
}
