// Pointing at an iterate shows its numbers.

const NEAR = 16;

// A row of tips is a point in the plot's own pixels, and then its numbers.
function nearestTip(plot, x, y) {
  const box = plot.getBoundingClientRect();
  const scale = plot.offsetWidth / plot.querySelector("svg svg").viewBox.baseVal.width;
  const zoom = box.width / plot.offsetWidth;
  let best = { distance: NEAR };
  for (const group of plot.querySelectorAll("[data-tips]")) {
    for (const row of group.dataset.tips.trim().split(" ")) {
      const [across, down, ...numbers] = row.split(",");
      const at = [across * scale, down * scale];
      const distance = Math.hypot(box.left + zoom * at[0] - x, box.top + zoom * at[1] - y);
      if (distance < best.distance) best = { distance, at, numbers, group };
    }
  }
  return best.at && best;
}

function tipFor(el) {
  const tip = Object.assign(document.createElement("div"), { className: "lcp-tip", role: "tooltip" });
  const hide = () => tip.remove();

  function follow(event) {
    const plot = event.target.closest(".lcp-picture")?.querySelector(".lcp-plot");
    const found = plot && nearestTip(plot, event.clientX, event.clientY);
    if (!found) return hide();
    const spelled = (number = "") => number.replace(/e\+?(-?)0*/, "e$1").replaceAll("-", "−");
    tip.textContent = JSON.parse(found.group.dataset.words).map((words, i) => words + spelled(found.numbers[i])).join("");
    plot.append(tip);
    const left = Math.min(Math.max(found.at[0] - tip.offsetWidth / 2, -40), plot.offsetWidth - tip.offsetWidth + 10);
    Object.assign(tip.style, { left: `${left}px`, top: `${found.at[1] - tip.offsetHeight - 10}px` });
  }

  el.addEventListener("pointermove", follow);
  el.addEventListener("pointerdown", follow);
  el.addEventListener("pointerout", (event) => event.pointerType === "touch" || hide());
  return { hide };
}
