// Watches the page's link to Python. It reconnects where it can, and else says what to do.
// The page holds this text itself, so that it runs even where scripts are refused.

(() => {
  // Voila calls this while a cell takes long.
  window.voila_heartbeat = () => {};
  const EVERY = 2000;
  const KEPT = "What you typed in the workbench is kept.";
  const TROUBLE = {
    stopped: `This page's Python has stopped. Reload to go on. ${KEPT}`,
    unreachable: "The connection to lcpedu is lost. The page goes on by itself when it is back.",
    loggedOut: `You are no longer logged in. Reload to log in. ${KEPT}`,
    socket: "The views cannot connect, because their WebSocket is refused. Try another network, " +
      "or tell your teacher: a proxy must pass WebSockets on, and the server needs --public-url.",
    script: "A script that the views need was refused. Allow scripts for this site, and reload. " +
      "If that does not help, tell your teacher.",
    unstarted: "The views have not started. On a busy server, wait a little; otherwise reload.",
    silent: `Python is not answering. On a busy server, wait a little; otherwise reload. ${KEPT}`,
  };
  const banner = Object.assign(document.createElement("div"), { className: "lcp-lost", role: "alert" });
  const words = banner.appendChild(document.createElement("span"));
  const reload = banner.appendChild(document.createElement("button"));
  Object.assign(reload, { textContent: "Reload", onclick: () => location.reload() });

  const config = () => JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const xsrf = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "";
  let refused = false;
  let leaving = false;
  let waiting = 0;
  // Counted in checks and not by the clock, which runs on while a laptop sleeps.
  const checks = { unconnected: 0, unstarted: 0, silent: 0 };

  addEventListener("error", ({ target }) => (refused ||= target instanceof HTMLScriptElement), true);
  addEventListener("securitypolicyviolation", (event) => (refused ||= event.effectiveDirective.startsWith("script")));
  addEventListener("lcpedu-waiting", () => (waiting = Date.now()));
  // anywidget reports a slow start as a failure, but the views' link.js recovers from it.
  addEventListener("unhandledrejection", (event) => {
    if (event.reason?.message?.includes("Failed to initialize model")) event.preventDefault();
  });

  // Voila stops the kernel on beforeunload, but only once it has started, and phones skip that event.
  addEventListener("beforeunload", () => (leaving = Boolean(window.jupyterapp?.widgetManager)));
  addEventListener("pagehide", () => {
    const { baseUrl, kernelId } = config();
    if (kernelId && !leaving) {
      navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, new URLSearchParams({ _xsrf: xsrf() }));
    }
  });

  async function pulse() {
    const { baseUrl, kernelId } = config();
    if (!kernelId) return { trouble: "stopped" };
    try {
      const reply = await fetch(`${baseUrl}lcpedu/pulse/${kernelId}`, {
        headers: { "X-XSRFToken": xsrf() },
        redirect: "manual",
        signal: AbortSignal.timeout(15000),
      });
      if (reply.type === "opaqueredirect" || reply.status === 403) return { trouble: "loggedOut" };
      const state = await reply.json();
      return state.alive ? state : { trouble: "stopped" };
    } catch {
      return { trouble: "unreachable" };
    }
  }

  function placeholders() {
    return [...document.querySelectorAll(".jp-OutputArea-output")].filter(
      (el) => !el.children.length && /^(Loading widget|Error displaying widget|This view has not)/.test(el.textContent),
    );
  }

  function started() {
    const failed = "#loading, .lcp-live:not(:has(.jp-OutputArea-output)), .jupyter-widgets-error-widget, .lcp-canvas:not([data-frame]), .lcp-view .jupyter-widgets-disconnected";
    return window.jupyterapp?.widgetManager && !document.querySelector(failed) && !placeholders().length;
  }

  async function trouble() {
    const state = await pulse();
    if (state.trouble) {
      checks.unconnected = checks.silent = 0;
      return state.trouble;
    }
    const manager = window.jupyterapp?.widgetManager;
    const kernel = manager?.kernel ?? manager?.context?.sessionContext.session.kernel;
    const linked = state.connected && kernel?.connectionStatus === "connected";
    const count = (name, holds) => (checks[name] = holds ? checks[name] + 1 : 0);
    const opening = kernel?._ws?.readyState === WebSocket.CONNECTING;
    count("unconnected", kernel && !linked);
    count("unstarted", !started());
    count("silent", Date.now() - waiting < EVERY && !state.busy);
    // Jupyter's own retries slow down and give up. A socket can also look open and be dead.
    const grace = kernel?.connectionStatus === "connected" ? 1 : 0;
    const dropped = opening ? checks.unconnected % 15 === 14 : checks.unconnected > grace;
    if (kernel && !kernel.isDisposed && (dropped || checks.silent % 8 === 4)) kernel.reconnect().catch(() => {});
    if (checks.unconnected > (opening ? 10 : 3)) return "socket";
    if (checks.unstarted && refused) return "script";
    if (checks.unstarted > 10) return "unstarted";
    return checks.silent > 5 ? "silent" : null;
  }

  async function check() {
    const cause = await trouble();
    if (!cause) banner.remove();
    else if (!banner.isConnected || words.textContent !== TROUBLE[cause]) {
      words.textContent = TROUBLE[cause];
      document.body.append(banner);
    }
    if (cause) {
      for (const el of placeholders()) el.textContent = "This view has not started; see the note at the top.";
    }
    setTimeout(check, EVERY);
  }
  addEventListener("DOMContentLoaded", () => setTimeout(check, EVERY));
})();
