// Pictures that Python writes as SVG, a layer at a time.

const LAYERS = ["backdrop", "marks"];
const GLIDE = { duration: 280, easing: "ease-in-out" };

const numbersOf = (d) => d.match(/-?[\d.]+/g).map(Number);

// The page shows the new picture at once. Only the marks that glide are drawn on their way to it.
function glide(path, before) {
  const after = path.getAttribute("d");
  if (!before || before === after) return;
  const [from, to] = [before, after].map(numbersOf);
  if (from.length !== to.length) return;
  if (CSS.supports("d", 'path("M0 0")')) path.animate({ d: [`path("${before}")`, `path("${after}")`] }, GLIDE);
  else path.animate({ transform: [`translate(${from[0] - to[0]}px, ${from[1] - to[1]}px)`, "none"] }, GLIDE);
}

// The plots stay where they can, because a handle that left the page would lose the pointer.
function reframe(el, markup) {
  const fresh = Object.assign(document.createElement("div"), { innerHTML: markup });
  const [old, made] = [el, fresh].map((root) => [...root.querySelectorAll(".lcp-picture")]);
  if (old.length !== made.length) return el.replaceChildren(...fresh.children);
  old.forEach((picture, i) => {
    const [[key, plot], [newKey, newPlot]] = [picture.children, made[i].children];
    picture.className = made[i].className;
    picture.style.cssText = made[i].style.cssText;
    plot.style.cssText = newPlot.style.cssText;
    key.replaceWith(newKey);
    plot.firstChild.replaceWith(newPlot.firstChild);
  });
}

function render({ model, el }) {
  const placeHandles = handlesOn(model);
  const tip = tipFor(el);
  let shown = {};
  let painted = 0;

  function changed(trait) {
    return shown[trait] !== (shown[trait] = model.get(trait));
  }

  function paint() {
    const reframed = changed("frames");
    if (reframed) {
      reframe(el, model.get("frames"));
      shown = { frames: shown.frames };
    }
    const glides = model.get("glides") && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const plots = el.querySelectorAll(".lcp-plot");
    let drawn = false;
    plots.forEach(({ firstChild: svg }, i) => {
      svg.setAttribute("aria-label", model.get("descriptions")[i]);
      LAYERS.forEach((name, layer) => {
        if (!changed(name + i)) return;
        const groups = svg.querySelectorAll(`[data-layer="${layer}"]`);
        const gliding = () => [...groups[0].querySelectorAll(".lcp-glides")];
        const before = glides ? gliding().map((path) => path.getAttribute("d")) : [];
        groups.forEach((group, part) => (group.innerHTML = model.get(name + i)[part]));
        if (glides) gliding().forEach((path, k) => glide(path, before[k]));
        drawn = true;
      });
    });
    placeHandles(plots[0]);
    if (drawn || reframed) {
      tip.hide();
      el.dataset.frame = ++painted;
    }
  }

  // One message changes several traits, and all of them are set before the first event.
  const layers = [0, 1, 2].flatMap((i) => LAYERS.map((name) => name + i));
  for (const trait of ["frames", "descriptions", "handles", ...layers]) model.on(`change:${trait}`, paint);
  paint();
}

export default { initialize, render };
