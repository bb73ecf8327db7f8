// A student's work: the files in this browser that are not as the site published them.
// docs/browser.md describes the download's format.
import { crc32, pack, unpack } from "./zip.js";

const [ABOUT, FORMAT] = ["pipeflow-work.json", 1];
const RECORD = /(^|\/)my-answers[^/]*\.jsonl$/;
const encode = (text) => new TextEncoder().encode(text);
const decode = (bytes) => new TextDecoder().decode(bytes);

function bytesOf({ format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (c) => c.charCodeAt(0));
  return encode(format === "json" ? JSON.stringify(content, null, 1) : content);
}

function modelOf(path, bytes) {
  if (path.endsWith(".ipynb")) {
    const content = JSON.parse(decode(bytes));
    const whole = (text) => (Array.isArray(text) ? text.join("") : text); // Jupyter saves lines
    for (const cell of content.cells) {
      cell.source = whole(cell.source);
      for (const { data = {} } of cell.outputs ?? [])
        for (const kind in data) if (!kind.endsWith("json")) data[kind] = whole(data[kind]);
    }
    return { type: "notebook", format: "json", content };
  }
  try {
    const content = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return { type: "file", format: "text", content };
  } catch {
    const content = btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join(""));
    return { type: "file", format: "base64", content };
  }
}

/** Running a notebook does not change this, and editing it does. */
function fingerprint(model) {
  if (!model.content?.cells) return crc32(bytesOf(model));
  const cells = model.content.cells.map((c) => `${c.cell_type}\0${[c.source].flat().join("")}`);
  return crc32(encode(cells.join("\0")));
}

const origin = (model) => model.content?.metadata?.pipeflow?.published;

/** Both records' lines, once each and in the order of their times. */
function merged(ours, theirs) {
  const lines = (text) => text.split("\n").map((line) => line.trim()).filter(Boolean);
  const [all, unmatched] = [lines(ours), lines(ours)];
  for (const line of lines(theirs)) {
    if (unmatched.includes(line)) unmatched.splice(unmatched.indexOf(line), 1);
    else all.push(line);
  }
  const time = (line) => Date.parse(/"time": ?"([^"]*)"/.exec(line)?.[1]) || 0;
  return all.sort((a, b) => time(a) - time(b)).map((line) => `${line}\n`).join("");
}

export class Work {
  /** `published` has the fingerprint of each file of this edition. */
  constructor(contents, published) {
    Object.assign(this, { contents, published });
  }

  get(path) {
    return this.contents.get(path, { content: true }).catch(() => null);
  }

  /** The files that this browser holds. The site's own still have the dates of its listing. */
  async saved(folder = "") {
    const address = `${this.contents.serverSettings.baseUrl}api/contents/${folder}/all.json`;
    const listed = Object.keys(this.published).some((path) => !folder || path.startsWith(`${folder}/`));
    const listing = listed ? (await (await fetch(address.replace("//all", "/all"))).json()).content : [];
    const found = [];
    for (const { path, type, last_modified } of (await this.get(folder)).content) {
      if (type === "directory") found.push(...(await this.saved(path)));
      else if (!listing.some((each) => each.path === path && each.last_modified === last_modified))
        found.push(await this.get(path));
    }
    return found;
  }

  edited(model, path = model.path) {
    const mark = fingerprint(model);
    return !(path in this.published) || (mark !== this.published[path] && mark !== origin(model));
  }

  /** Let the new edition through where nothing was edited. Gives the paths where it cannot. */
  async update() {
    const held = [];
    for (const model of await this.saved()) {
      const mark = this.published[model.path];
      if (mark === undefined || model.type !== "notebook" || origin(model) === mark) continue;
      if (this.edited(model)) held.push(model.path);
      else await this.contents.delete(model.path);
    }
    return held;
  }

  /** Rename a file to a name that is free, and give that name. */
  async setAside(path, label) {
    for (let n = 1; ; n++) {
      const name = path.replace(/(\.[^./]*)?$/, ` (${label}${n > 1 ? ` ${n}` : ""})$1`);
      if (await this.get(name)) continue;
      const { type, format, content } = await this.get(path);
      await this.put(name, { type, format, content });
      await this.contents.delete(path);
      return name;
    }
  }

  async put(path, model) {
    const parts = path.split("/");
    for (let depth = 1; depth < parts.length; depth++) {
      const folder = parts.slice(0, depth).join("/");
      if (await this.get(folder)) continue;
      const made = await this.contents.newUntitled({ path: "", type: "directory" });
      await this.contents.rename(made.path, folder);
    }
    await this.contents.save(path, { ...model, name: model.format === "base64" ? "" : parts.at(-1) });
  }

  async download() {
    const models = (await this.saved()).filter((model) => this.edited(model));
    const files = new Map(models.map((model) => [model.path, bytesOf(model)]));
    return { count: files.size, zip: pack(files.set(ABOUT, encode(`{"format": ${FORMAT}}\n`))) };
  }

  /** The models in the chosen files: downloads, or what a browser unpacked from one. */
  async read(chosen) {
    const models = new Map();
    for (const file of chosen) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      let files = new Map([[file.name, bytes]]);
      let [root, format] = ["", FORMAT];
      try {
        if (/\.zip$/i.test(file.name)) {
          files = await unpack(bytes);
          const about = [...files.keys()].find((name) => name.split("/").at(-1) === ABOUT);
          [root, format] = [about.slice(0, -ABOUT.length), JSON.parse(decode(files.get(about))).format];
        }
        for (const [name, content] of files) {
          const path = name.slice(root.length);
          if (!name.startsWith(root) || path === ABOUT || /(^|\/)(\.|__MACOSX|\/|$)|^\//.test(path)) continue;
          models.set(path, modelOf(path, content));
        }
      } catch {
        throw new Error(`${file.name} is damaged, or did not come from Download my work`);
      }
      if (format > FORMAT) throw new Error(`${file.name} needs a newer edition of the workbook`);
    }
    return models;
  }

  /** Add the models to what is here, losing nothing. Gives the names of files that were set aside. */
  async restore(models) {
    const aside = [];
    for (let [path, model] of models) {
      if (RECORD.test(path)) {
        path = path.replace(RECORD, "$1my-answers.jsonl");
        const here = await this.get(path);
        const content = merged(here ? decode(bytesOf(here)) : "", decode(bytesOf(model)));
        await this.put(path, { type: "file", format: "text", content });
        continue;
      }
      const here = await this.get(path);
      if (here && fingerprint(here) === fingerprint(model)) continue;
      if (here && this.edited(here)) aside.push(await this.setAside(path, "before restoring"));
      await this.put(path, model);
    }
    return aside;
  }
}
