// The state of each link, the latencies and the overruns of the whole run.

import { byId, html, isShown, setChildren } from "../dom.js";
import { figure } from "../units.js";
import { tableCard } from "./table.js";

const KINDS = {
  wake: "A step's scheduled time to its start",
  compute: "A step's start until its sample is published",
  command: "A decoded write until a step applies it",
  loop: "A sample until its heartbeat is back in sim.echo",
};

export function timing(rig) {
  const card = byId("timing-card");
  return () => {
    if (!isShown(card) || !rig.summary) return;
    setChildren(card, counts(rig), latencies(rig), rig.connections.length > 0 && links(rig));
  };
}

function counts({ summary, stepSeconds }) {
  const tile = (label, count, note, bad) =>
    html("div", { class: `card tile ${bad && count > 0 ? "late" : ""}` }, html("h2", {}, label), html("b", {}, count), html("p", { class: "quiet" }, note));
  const share = figure((100 * summary.overruns) / Math.max(1, summary.steps), 2);
  return html(
    "div",
    { class: "tiles" },
    tile("Steps", summary.steps, `of ${Number((stepSeconds * 1e3).toPrecision(6))} ms`),
    tile("Overruns", summary.overruns, `${share} % of steps ended after the next was due`, true),
    tile("Stalls", summary.stalls, `${figure(summary.stalled_ns / 1e9, 3)} s given up, not caught up`, true),
    tile("Dropped samples", summary.dropped_samples, "lost by listeners that fell behind", true),
    tile("Commands", summary.commands, "applied, from all writers"),
  );
}

function latencies({ summary }) {
  const percentile = (heading) => ({
    heading: `${heading}, µs`,
    cell: (row) => (row.count > 0 ? figure(row[heading], 3, 1) : "–"),
  });
  const columns = [
    { heading: "Kind", words: true, cell: (row) => html("b", {}, row.kind) },
    { heading: "From, to", words: true, cell: (row) => KINDS[row.kind] },
    { heading: "Count", cell: (row) => row.count },
    ...["p50", "p99", "p99.9", "max"].map(percentile),
  ];
  const rows = Object.entries(summary.latency_us).map(([kind, latency]) => ({ kind, ...latency }));
  return tableCard("Latency since the start", columns, rows);
}

function links(rig) {
  const value = (name) => (link) => rig.truth(`${link}.${name}`);
  const connected = value("connected");
  const faults = (link) => ["silent", "slow", "dropped"].filter((fault) => value(fault)(link)).join(", ");
  const columns = [
    { heading: "Link", words: true, cell: (link) => html("b", {}, link) },
    {
      heading: "State",
      words: true,
      cell: (link) => html("span", { class: connected(link) ? "lamp on" : "lamp" }, connected(link) ? "connected" : "no peer"),
    },
    { heading: "Injected faults", words: true, cell: (link) => (faults(link) ? html("b", { class: "bad" }, faults(link)) : "none") },
    { heading: "Last round trip, ms", cell: (link) => figure(value("round_trip")(link) * 1e3 || NaN, 3) },
    { heading: "Errors", cell: value("errors") },
    { heading: "Clamped writes", cell: value("clamped") },
  ];
  return tableCard("Links", columns, rig.connections);
}
