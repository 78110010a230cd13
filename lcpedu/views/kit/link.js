// Keeps a view linked to Python. This reaches into ipywidgets 7.7 and 8, and does nothing where
// a host has other models.

const MENDED = Symbol.for("lcpedu.mended");
const ASK_EVERY = 1500;

const kernelOf = (manager) => manager?.kernel ?? manager?.context?.sessionContext?.session?.kernel;

function initialize({ model: proxy }) {
  // Backbone's `set` returns the model that anywidget keeps behind its proxy.
  const model = proxy.set({});
  let base = model;
  while (base && !Object.hasOwn(base, "send_sync_message")) base = Object.getPrototypeOf(base);
  if (!base || !model.comm || !kernelOf(model.widget_manager)) return;
  // If this module took over 2 s to load, anywidget would drop all messages from now on.
  model.comm.on_msg(base._handle_comm_msg.bind(model));
  const manager = model.widget_manager;
  if (!Object.hasOwn(base, MENDED)) watchUpdates(base);
  if (!manager[MENDED]) {
    manager[MENDED] = true;
    kernelOf(manager).connectionStatusChanged?.connect((_, status) => {
      if (status === "connected" && !manager._kernelRestoreInProgress) refresh(manager);
    });
  }
}

function refresh(manager) {
  manager._loadFromKernel?.().catch(console.warn);
}

function whenIdle(action) {
  return { iopub: { status: ({ content }) => content.execution_state === "idle" && action() } };
}

// A model sends nothing more until its last update is acknowledged, so one lost message would
// silence it for good. An empty update tells a loss from slow work: Python answers in order.
function watchUpdates(base) {
  const send = base.send_sync_message;
  const latest = new WeakMap();
  base[MENDED] = true;
  base.send_sync_message = function (state, callbacks) {
    const update = { ...state };
    const waiting = () => latest.get(this) === update && this._pending_msgs > 0 && this.comm;
    const resend = () => {
      const again = { ...update, ...this._msg_buffer };
      const noEchoes = this._expectedEchoMsgIds instanceof Map ? new Map() : {};
      Object.assign(this, { _pending_msgs: 0, _msg_buffer: null, _expectedEchoMsgIds: noEchoes });
      // The answer may be what was lost, and Python does not repeat what has not changed.
      this.send_sync_message(again, whenIdle(() => refresh(this.widget_manager)));
    };
    const ask = () => {
      const kernel = kernelOf(this.widget_manager);
      if (!waiting() || !kernel || kernel.isDisposed) return;
      setTimeout(ask, ASK_EVERY);
      dispatchEvent(new Event("lcpedu-waiting"));
      if (kernel.connectionStatus !== "connected") return;
      this.comm.send({ method: "update", state: {}, buffer_paths: [] }, whenIdle(() => waiting() && resend()));
    };
    latest.set(this, update);
    setTimeout(ask, ASK_EVERY);
    return send.call(this, state, callbacks);
  };
}
