// Plays recorded frames through the same canvas and stepper as a live view.

function modelOf(state, changed = () => {}) {
  const listeners = {};
  const update = (fresh) => {
    const names = Object.keys(fresh).filter((name) => state[name] !== fresh[name]);
    Object.assign(state, fresh);
    for (const name of names) listeners[`change:${name}`]?.forEach((listener) => listener());
  };
  return {
    update,
    get: (name) => state[name],
    set: (name, value) => changed(value, update),
    on: (event, listener) => (listeners[event] ??= []).push(listener),
    save_changes() {},
  };
}

// Each puts a control in its element, and calls `choose` with the index of its new value.
const CONTROLS = {
  stepper({ values, start, noun, pause }, el, choose) {
    const model = modelOf({ value: values[start], last: values.at(-1), noun, pause }, (wanted, update) => {
      const k = wanted >= model.get("value") ? values.findIndex((x) => x >= wanted) : values.findLastIndex((x) => x <= wanted);
      update({ value: values[k] });
      choose(k);
    });
    el.replaceChildren();
    stepper({ model, el });
  },

  choice({ values, start }, el, choose) {
    const buttons = values.map((textContent, k) =>
      Object.assign(document.createElement("button"), { textContent, onclick: () => (mark(k), choose(k)) }));
    const mark = (k) => buttons.forEach((button, i) => {
      button.className = `jupyter-button${i === k ? " mod-active" : ""}`;
      button.ariaPressed = i === k;
    });
    el.className = "widget-toggle-buttons";
    el.replaceChildren(...buttons);
    mark(start);
  },

  slider({ values, start, label }, el, choose) {
    el.className = "";
    el.innerHTML = `<label class="lcp-slider"><span></span><input type="range" max="${values.length - 1}" value="${start}"><span></span></label>`;
    const [name, input, readout] = el.firstChild.children;
    const show = () => (readout.textContent = input.ariaValueText = values[input.value]);
    name.textContent = label;
    input.oninput = () => (show(), choose(+input.value));
    show();
  },
};

function replay(card, { controls, glides, fields, frames, values }) {
  const slot = (number) => card.querySelector(`[data-slot="${number}"]`);
  const chosen = controls.map(({ start }) => start);
  const grid = controls.find(({ kind }) => kind === "handle");
  const canvases = new Map();
  const texts = new Map();

  function dragged(move, update) {
    const [i, j] = [grid.xs, grid.ys].map((places, axis) => Math.round((move.at[axis] - places[0]) / grid.handles.step));
    chosen[0] = i * grid.ys.length + j;
    update({ dragged: move });
    show();
  }

  function show() {
    const frame = frames[chosen.reduce((index, k, i) => index * controls[i].count + k, 0)];
    const traits = new Map();
    fields.forEach(([number, trait], field) => {
      const value = values[frame[field]];
      if (trait) traits.set(number, { ...traits.get(number), [trait]: value ?? "" });
      else if (texts.get(number) !== value) texts.set(number, (slot(number).innerHTML = value));
    });
    for (const [number, state] of traits) {
      if (canvases.has(number)) canvases.get(number).update(state);
      else {
        canvases.set(number, modelOf({ ...state, glides, handles: grid?.handles, dragged: {} }, dragged));
        slot(number).replaceChildren();
        canvas({ model: canvases.get(number), el: slot(number) });
      }
    }
  }

  controls.forEach((control, i) => CONTROLS[control.kind]?.(control, slot(control.slot), (k) => ((chosen[i] = k), show())));
  show();
}

function unpacked(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

for (const { type, textContent, parentElement: card } of document.querySelectorAll(".lcp-recording")) {
  if (type === "application/json") replay(card, JSON.parse(textContent));
  else unpacked(textContent).then((recording) => replay(card, recording));
}
