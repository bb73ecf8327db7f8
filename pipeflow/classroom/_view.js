// The front end of _view.py: controls above a bitmap, with the marks as SVG on top of it.
const LOG_STEPS = 200, NARROW = 520, RESEND_MS = 5000;
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -Infinity, End: Infinity };

function make(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const written = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 7 });

// Each control has a node and a way to show a value. `changed` and `typed` tell the view.
function slider({ label, unit, low, high, step, log }, changed, typed) {
  const name = unit ? `${label} (${unit})` : label;
  const last = log ? LOG_STEPS : Math.ceil((high - low) / step - 1e-9);
  const toValue = (i) => {
    const value = log ? (low * (high / low) ** (i / last)).toPrecision(3) : (low + i * step).toPrecision(10);
    return i >= last ? high : i <= 0 ? low : Math.min(Math.max(Number(value), low), high);
  };
  const toIndex = (value) => (log ? (last * Math.log(value / low)) / Math.log(high / low) : (value - low) / step);
  const track = make("input", { type: "range", class: "pipeflow-track", min: 0, max: last, "aria-label": name });
  const box = make("input", { type: "text", "aria-label": `${name}, typed`, autocomplete: "off" });
  let current, draft = false; // a draft is text that the reader has not yet entered
  const show = (value) => {
    current = value;
    track.value = Math.round(toIndex(value));
    track.setAttribute("aria-valuetext", `${written(value)} ${unit}`.trim());
    if (!draft) box.value = written(value);
  };
  const enter = () => {
    if (draft) typed(box.value);
    draft = false;
  };
  const move = (index) => {
    show(toValue(index));
    changed(current);
  };
  track.oninput = () => move(track.valueAsNumber);
  track.onkeydown = (event) => {
    if (!(event.key in KEYS) || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation(); // or the notebook takes the key, and moves to another cell
    move(track.valueAsNumber + KEYS[event.key] * Math.ceil(last / LOG_STEPS));
  };
  box.oninput = () => (draft = true);
  box.onblur = enter;
  box.onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation(); // the notebook swallows Enter, so that no change is ever reported
    enter();
  };
  box.onfocus = () => box.select();
  const head = make("div", {}, make("span", {}, label), box, make("span", { class: "pipeflow-unit" }, unit));
  return { node: make("div", { class: "pipeflow-control" }, head, track), show };
}

function options({ label, choices }, changed) {
  const list = make("select", { "aria-label": label }, ...choices.map((each) => make("option", {}, each)));
  list.onchange = () => changed(choices[list.selectedIndex]);
  list.onkeydown = (event) => event.key in KEYS && event.stopPropagation();
  const node = make("div", { class: "pipeflow-control" }, make("div", {}, make("span", {}, label)), list);
  return { node, show: (value) => (list.selectedIndex = choices.indexOf(value)) };
}

// The marks live in a shadow tree, so that changing them does not restyle the whole notebook.
function picture({ alt, style }) {
  const node = make("div", { class: "pipeflow-picture", role: "img", "aria-label": alt });
  const root = node.attachShadow({ mode: "open" });
  root.innerHTML = `<style>${style} img{display:block;width:100%;height:100%}
    :host>svg{position:absolute;inset:0;width:100%;height:100%;will-change:transform}</style><img alt=""><svg></svg>`;
  const [image, marks] = [root.querySelector("img"), root.querySelector("svg")];
  let shown;
  const show = (frame, backdrop) => {
    if (backdrop !== shown) {
      URL.revokeObjectURL(image.src);
      image.src = URL.createObjectURL(new Blob([(shown = backdrop)], { type: "image/jpeg" }));
      node.style.aspectRatio = frame.size.join("/");
      marks.setAttribute("viewBox", `0 0 ${frame.size.join(" ")}`);
    }
    marks.innerHTML = frame.marks;
  };
  return { node, show };
}

// Moves while it is in sight, unless the reader or their system asks for stillness.
function player(node) {
  const button = make("button", { type: "button" });
  let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches, asked = false, seen = true;
  const apply = () => {
    const state = playing && seen ? "running" : "paused";
    button.textContent = playing ? "Pause" : "Play";
    node.style.setProperty("--play", state);
    if (asked) node.style.setProperty("--asked", state);
  };
  button.onclick = () => {
    [playing, asked] = [!playing, true];
    apply();
  };
  const watcher = new IntersectionObserver((entries) => {
    seen = entries.at(-1).isIntersecting;
    apply();
  });
  watcher.observe(node);
  apply();
  return { button, watcher };
}

function render({ model, el }) {
  const spec = model.get("spec"), me = Math.random().toString(36);
  let values = { ...model.get("frame").values }, edits = {}, typed = {};
  let narrow = false, held = false, waiting = null, wanted = false, count = 0, timer;

  const send = () => {
    wanted = waiting !== null;
    if (wanted) return;
    waiting = `${me}/${count++}`;
    model.send({ id: waiting, values, typed, narrow, held });
    [edits, typed] = [{}, {}];
    timer = setTimeout(() => {
      waiting = null; // the kernel is busy or the message was lost
      if (wanted) send();
    }, RESEND_MS);
  };
  const controls = Object.fromEntries(
    spec.controls.map(({ name, ...about }) => {
      const changed = (value) => {
        values[name] = edits[name] = value;
        send();
      };
      const entered = (text) => {
        typed[name] = text;
        send();
      };
      return [name, (about.choices ? options : slider)(about, changed, entered)];
    }),
  );
  const view = picture(spec), { button: pause, watcher } = player(view.node);
  const reset = make("button", { type: "button" }, "Reset");
  reset.onclick = () => {
    for (const { name, value } of spec.controls) controls[name].show((values[name] = edits[name] = value));
    send();
  };
  const [remark, readout, verdict] = ["remark", "readout", "goal"].map((name) =>
    make("div", { class: `pipeflow-${name} tex2jax_ignore mathjax_ignore`, role: "status" }, ""),
  );
  const panel = make("div", { class: "pipeflow-controls" }, ...Object.values(controls).map((each) => each.node));
  el.append(panel, remark, view.node, make("div", { class: "pipeflow-foot" }, readout, pause, reset), verdict);

  const say = (node, text = "") => node.firstChild.data !== text && (node.firstChild.data = text);
  let judged = "";
  const show = () => {
    const frame = model.get("frame"), mine = frame.request === waiting;
    view.show(frame, model.get("backdrop"));
    say(readout, frame.readout);
    say(remark, frame.remark);
    if (frame.verdict !== judged) verdict.innerHTML = judged = frame.verdict;
    if (pause.hidden === frame.moves) pause.hidden = !frame.moves;
    if (mine || waiting === null) {
      values = { ...frame.values, ...edits };
      for (const [name, control] of Object.entries(controls)) if (!(name in typed)) control.show(values[name]);
    }
    if (mine) {
      clearTimeout(timer);
      waiting = null;
      if (wanted) send();
    }
  };
  model.on("change:frame", show);
  show();

  panel.onpointerdown = (event) => (held = event.target.type === "range");
  panel.onpointerup = panel.onpointercancel = () => {
    if (held) {
      held = false;
      if (judged) send(); // a goal counts only where the reader lets go
    }
  };
  const sizer = new ResizeObserver(() => {
    if (el.clientWidth && el.clientWidth < NARROW !== narrow) {
      narrow = !narrow;
      send();
    }
  });
  sizer.observe(el);
  return () => [sizer, watcher].forEach((each) => each.disconnect());
}

export default { render };
