// Hold each run until the chapter's Python is loaded, because a run clears the stored pictures.
const RUNS = /^(notebook|runmenu):run(-cell.*|-all.*)?$/;
const SLOW = 120_000; // ms

function imports(panel) {
  const code = [...panel.model.cells].find((cell) => cell.type === "code")?.sharedModel.source;
  const chapter = /^from pipeflow\.chapters import (\w+)/m.exec(code)?.[1];
  return chapter ? `__import__("pipeflow.chapters.${chapter}");` : "pass";
}

/** Calls `changed` as `state(panel)` goes from "loading" to "ready", by way of "slow". */
export function watch(app, notebooks, changed) {
  const kernels = new Map(); // by id
  const queued = new WeakSet();

  function load(panel) {
    const kernel = panel.sessionContext.session?.kernel;
    if (!kernel || kernels.has(kernel.id)) return kernels.get(kernel?.id);
    const entry = { state: "loading" };
    const set = (state) => changed((entry.state = state));
    const timer = setTimeout(() => set("slow"), SLOW);
    const request = { code: imports(panel), silent: true, store_history: false };
    entry.done = kernel.requestExecute(request).done.catch(() => {}).then(() => {
      clearTimeout(timer);
      set("ready");
    });
    kernels.set(kernel.id, entry);
    return entry;
  }

  async function ready(panel) {
    await Promise.all([panel.context.ready, panel.sessionContext.ready]);
    await load(panel)?.done;
  }

  notebooks.widgetAdded.connect((_, panel) => {
    panel.sessionContext.statusChanged.connect(() => changed());
    panel.sessionContext.kernelChanged.connect(() => ready(panel));
  });

  const state = (panel) => kernels.get(panel.sessionContext.session?.kernel?.id)?.state ?? "loading";

  async function wait(panel) {
    queued.add(panel);
    changed();
    await ready(panel);
    queued.delete(panel);
    changed();
  }

  const execute = app.commands.execute.bind(app.commands);
  app.commands.execute = async (id, args) => {
    const panel = app.shell.currentWidget;
    const code = /all/.test(id) || panel?.content?.activeCell?.model.type === "code";
    if (RUNS.test(id) && code && notebooks.has(panel) && !panel.sessionContext.hasNoKernel && state(panel) !== "ready") {
      await wait(panel);
      if (app.shell.currentWidget !== panel) return undefined; // the student has gone elsewhere
    }
    return execute(id, args);
  };
  return { state, wait, queued: (panel) => queued.has(panel) };
}
