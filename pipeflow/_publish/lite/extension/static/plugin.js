// The bar above the browser edition, and what happens as it opens.
import { watch } from "./python.js";
import { Work } from "./work.js";

const STYLE = `
.pipeflow-bar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; padding: 4px 10px;
  position: fixed; inset: 0 0 auto; z-index: 10; font: 14px var(--jp-ui-font-family);
  color: var(--jp-ui-font-color1); background: var(--jp-layout-color1);
  border-bottom: 1px solid var(--jp-border-color1) }
.pipeflow-bar button { font: inherit; padding: 4px 10px; border-radius: 4px; cursor: pointer; color: inherit;
  background: var(--jp-layout-color2); border: 1px solid var(--jp-border-color1) }
.pipeflow-bar .pipeflow-run { background: #0b6cb0; border-color: #0b6cb0; color: #fff }
.pipeflow-bar [role="status"] { flex: 1 1 14em }
.pipeflow-bar progress { width: 5em; margin-right: 8px }
.pipeflow-notice { flex: 1 0 100%; box-sizing: border-box; padding: 4px 8px; border-left: 4px solid #e69f00 }
.pipeflow-notice button { margin-left: 8px; padding: 1px 8px }
body:not([data-jp-deck-mode="presenting"]) #main { top: var(--pipeflow-bar) }
body[data-jp-deck-mode="presenting"] .pipeflow-bar { display: none }`;
const NOT_KEPT =
  "Your answers are not being kept in this window. Use an ordinary one, not a private one, " +
  "and an address that starts with https.";

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const button = (textContent, onclick, className = "") => make("button", { textContent, onclick, className });
const pause = (ms) => new Promise((done) => setTimeout(done, ms));

/** Whether the site has a later edition than this page. If so, the browser's cache is renewed. */
async function outdated(base, edition) {
  const renew = (path) => fetch(base + path, { cache: "no-cache" });
  try {
    const fresh = (await (await renew("jupyter-lite.json")).json())["jupyter-config-data"].pipeflow;
    const key = `pipeflow cache ${base}`;
    const cached = localStorage.getItem(key);
    if (cached && cached !== fresh.edition) {
      const paths = Object.keys(fresh.files);
      const lists = new Set(paths.map((path) => `api/contents/${path.replace(/[^/]*$/, "all.json")}`));
      await Promise.all([...lists, ...paths.map((path) => `files/${path}`)].map((path) => renew(path).then((r) => r.blob())));
    }
    localStorage.setItem(key, fresh.edition);
    // Once for each edition, so that a host with stale copies cannot make the page reload for ever.
    const asked = sessionStorage.getItem(key) === fresh.edition;
    const stale = edition !== fresh.edition || (cached ?? edition) !== edition;
    if (stale) sessionStorage.setItem(key, fresh.edition);
    return stale && !asked;
  } catch {
    return false; // offline, or with no storage: carry on with what we have
  }
}

export default async function plugin(lab) {
  const [{ PageConfig }, { INotebookTracker, NotebookActions }, { IDocumentManager }, { IServiceWorkerManager }] =
    await Promise.all(
      ["@jupyterlab/coreutils", "@jupyterlab/notebook", "@jupyterlab/docmanager", "@jupyterlite/server"].map(lab),
    );

  async function activate(app, notebooks, documents, worker) {
    const base = PageConfig.getBaseUrl();
    const { edition, files } = JSON.parse(document.getElementById("jupyter-config-data").textContent).pipeflow;
    const query = new URLSearchParams(location.search);
    if (await outdated(base, edition)) {
      location.reload();
      await new Promise(() => {});
    }
    const work = new Work(app.serviceManager.contents, files);
    const open = (path) => app.commands.execute("docmanager:open", { path });
    const shown = () => [...app.shell.widgets("main")].filter((each) => documents.contextForWidget(each));
    const saveAll = () =>
      Promise.all(shown().filter((each) => each.context.model.dirty).map((each) => each.context.save()));

    const status = make("span", { role: "status" });
    const run = button("▶ Run this chapter", () => runAll(app.shell.currentWidget), "pipeflow-run");
    const chooser = make("input", { type: "file", multiple: true, hidden: true, onchange: attempt(restore) });
    const bar = make("div", { className: "pipeflow-bar jp-ThemedContainer", role: "region", ariaLabel: "Workbook" },
      run, status, button("Download my work", attempt(download)), button("Restore my work", () => chooser.click()), chooser);

    /** Unlike Run All, this leaves the reader where they are. */
    async function runAll(panel) {
      if (python.queued(panel)) return;
      await python.wait(panel);
      const code = panel.content.widgets.filter((cell) => cell.model.type === "code");
      await NotebookActions.runCells(panel.content, code, panel.sessionContext);
    }

    function notice(text, ...actions) {
      if ([...bar.children].some((each) => each.firstChild?.data === text)) return;
      const line = make("div", { className: "pipeflow-notice", role: "alert" }, text);
      for (const [label, action] of [...actions, ["Close", () => {}]])
        line.append(button(label, attempt(() => (line.remove(), action()))));
      bar.append(line);
    }

    function attempt(action) {
      return async () => {
        try {
          await action();
        } catch (error) {
          notice(`That did not work: ${error.message}.`);
        }
      };
    }

    async function download() {
      await saveAll();
      const { count, zip } = await work.download();
      if (!count) return notice("There is nothing to download yet. Answer a question, or edit a cell.");
      const name = `pipeflow-work-${new Date().toLocaleDateString("sv")}.zip`;
      make("a", { href: URL.createObjectURL(zip), download: name }).click();
    }

    /** Change files that may be open, and open them again afterwards. */
    async function whileClosed(paths, action) {
      await saveAll();
      const closing = shown().filter((each) => paths.includes(each.context.path));
      const again = closing.map((each) => each.context.path);
      closing.forEach((each) => each.dispose());
      const result = await action();
      for (const path of again) await open(path);
      return result;
    }

    async function restore() {
      const chosen = [...chooser.files];
      chooser.value = "";
      const models = await work.read(chosen);
      const aside = await whileClosed([...models.keys()], () => work.restore(models));
      const kept = aside.length ? ` What was here is kept as ${aside.join(", ")}.` : "";
      notice(`Restored ${[...models.keys()].join(", ") || "nothing"}.${kept} Run a chapter to see your answers.`);
      offer(await work.update());
    }

    function offer(held) {
      for (const path of held) {
        const take = async () => {
          const name = await whileClosed([path], () => work.setAside(path, "my copy"));
          notice(`Your version is now ${name}.`);
          await open(path);
        };
        notice(`${path} has a new edition. You edited it, so you still see your own.`, ["Open the new one, and keep mine", take]);
      }
    }

    const python = watch(app, notebooks, show);
    function show() {
      const panel = notebooks.has(app.shell.currentWidget) ? app.shell.currentWidget : null;
      const state = !panel || panel.sessionContext.hasNoKernel ? "" : python.state(panel);
      const busy = state === "ready" && panel.sessionContext.kernelDisplayStatus === "busy" &&
        [...panel.model.cells].some((cell) => cell.executionState === "running");
      const text = {
        loading: `Python is loading. ${panel && python.queued(panel) ? "The chapter will then run." : "Read on meanwhile."}`,
        slow: "Python is slow to load. Check the connection, or reload the page.",
        ready: busy ? "Running…" : "Python is ready.",
      }[state] ?? "";
      run.hidden = !panel;
      bar.dataset.python = state;
      if (status.textContent !== text)
        status.replaceChildren(...(busy || /loading|slow/.test(state) ? [make("progress", { ariaHidden: true })] : []), text);
    }

    // A kernel that starts before the service worker cannot see the student's files.
    await Promise.race([worker?.ready.catch(() => {}), pause(8000)]);
    if (!worker?.enabled && !crossOriginIsolated) notice(NOT_KEPT);
    const [asked] = query.getAll("path");
    if (asked in files && asked.endsWith(".ipynb")) {
      // Python starts while the page is laid out, and the notebook then finds it running.
      const session = { path: asked, name: asked, type: "notebook", kernel: { name: "python" } };
      await app.serviceManager.ready;
      await app.serviceManager.sessions
        .startNew(session, { kernelConnectionOptions: { handleComms: false } })
        .catch(console.warn);
    }
    await attempt(async () => {
      const key = `pipeflow edition ${base}`;
      if ((localStorage.getItem(key) ?? edition) !== edition)
        notice("This is a new edition of the workbook. Your answers and edits are kept.");
      localStorage.setItem(key, edition);
      offer(await work.update());
    })();

    document.head.append(make("style", {}, STYLE));
    document.body.prepend(bar);
    new ResizeObserver(() => {
      document.body.style.setProperty("--pipeflow-bar", `${bar.offsetHeight}px`);
      app.shell.update();
    }).observe(bar);
    app.shell.currentChanged.connect(show);
    document.addEventListener("visibilitychange", async () => {
      if (document.hidden) saveAll();
      else if (await outdated(base, edition))
        notice("There is a new edition of the workbook.", ["Load it", () => saveAll().then(() => location.reload())]);
    });
    app.restored.then(async () => {
      const first = asked ?? (shown().length ? null : Object.keys(files).find((path) => path.endsWith(".ipynb")));
      const panel = first && (await open(first));
      if (panel) [...app.shell.widgets("main")].find((each) => each.id.startsWith("launcher"))?.close();
      if (innerWidth < 900) app.shell.collapseLeft();
      show();
      if (panel && query.has("run")) runAll(panel);
    });
  }

  return {
    id: "pipeflow:edition",
    autoStart: true,
    requires: [INotebookTracker, IDocumentManager],
    optional: [IServiceWorkerManager],
    activate,
  };
}
