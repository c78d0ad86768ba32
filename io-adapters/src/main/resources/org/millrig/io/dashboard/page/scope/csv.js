// Saves every step of the scope's window.

import { html } from "../dom.js";

/** A heading that a spreadsheet would run as a formula gets a leading apostrophe. */
function heading({ name, signal }) {
  const text = (signal.unit.label ? `${name} [${signal.unit.label}]` : name).replace(/^(?=[\s=+\-@])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function saveCsv(rig, store, channels, from, to) {
  const readers = channels.map((channel) => store.reader(channel.id));
  const lines = [`${["time [s]", ...channels.map(heading)].join(",")}\n`];
  for (let step = from; step <= to; step++) {
    const values = channels.map(({ signal }, i) => signal.unit.fromSi(readers[i](step)));
    if (values.every(Number.isNaN)) continue;
    const cells = values.map((value) => (Number.isNaN(value) ? "" : Number(value.toPrecision(15))));
    lines.push(`${rig.seconds(step)},${cells.join(",")}\n`);
  }
  const href = URL.createObjectURL(new Blob(lines, { type: "text/csv" }));
  const name = rig.name.replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, 60);
  html("a", { href, download: `${name}-${Math.floor(Math.max(0, from) * rig.stepSeconds)}s.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
