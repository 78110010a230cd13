// Says so when the page's kernel has died or the server is out of reach. Without this the
// controls would still move, and nothing would answer.

addEventListener("DOMContentLoaded", () => {
  const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  // A hub has no route of ours, but Jupyter's own knows whether the kernel exists.
  const onHub = /\/user\//.test(baseUrl);
  const url = `${baseUrl}${onHub ? "api/kernels" : "lcpedu/pulse"}/${kernelId}`;
  const banner = Object.assign(document.createElement("div"), { className: "lcp-lost", role: "alert" });
  const words = banner.appendChild(document.createElement("span"));
  const reload = banner.appendChild(document.createElement("button"));
  Object.assign(reload, { textContent: "Reload", onclick: () => location.reload() });

  async function trouble() {
    try {
      const xsrf = document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "";
      const reply = await fetch(url, { headers: { "X-XSRFToken": xsrf }, signal: AbortSignal.timeout(20000) });
      if (!reply.ok && reply.status !== 404) throw new Error(reply.statusText);
      const state = reply.ok ? await reply.json() : { alive: false };
      return state.alive === false || state.execution_state === "dead" ? "This page's Python has stopped." : "";
    } catch {
      return "The connection to lcpedu is lost.";
    }
  }

  async function check() {
    const cause = await trouble();
    words.textContent = `${cause} Reload to go on; what you typed in the workbench is kept.`;
    if (cause) document.body.append(banner);
    else banner.remove();
    setTimeout(check, 3000);
  }
  setTimeout(check, 3000);
});
