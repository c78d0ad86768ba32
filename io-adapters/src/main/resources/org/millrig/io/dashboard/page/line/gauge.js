// A torque against its limit: a bar for the present, a mark for the recent peak.

import { svg } from "../dom.js";

const HEIGHT = 7;

/** Returns the drawing, and a function of the torque, its peak and the present limit. */
export function gauge({ torque: highest, name, hard }, width) {
  // A figure for comparison is often exceeded, so it stands in the middle.
  const full = (highest || 1) * (hard ? 1.1 : 2);
  const x = (torque) => Math.min(1, Math.abs(torque) / full) * width;
  const bar = svg("rect", { class: "bar", height: HEIGHT });
  const held = svg("rect", { class: "held", height: HEIGHT });
  const mark = svg("path", { class: hard ? "limit hard" : "limit" });
  const element = svg(
    "g",
    { class: "gauge" },
    svg("title", {}, `Dark: now. Light: the peak of the last 3 s. Mark: ${name}.`),
    svg("rect", { class: "track", width, height: HEIGHT }),
    held,
    bar,
    mark,
  );
  return [
    element,
    (torque, peak = torque, limit = highest) => {
      mark.setAttribute("d", `M${x(limit)} -2v${HEIGHT + 4}`);
      bar.setAttribute("width", x(torque));
      held.setAttribute("width", x(peak));
      element.classList.toggle("near", hard && Math.abs(peak) >= 0.8 * limit);
      element.classList.toggle("over", hard && Math.abs(peak) >= 0.98 * limit);
    },
  ];
}

export const limitText = (rig, { torque, name }) => `${name} ${rig.units.torque.number(torque, 3)}`;

/** To about a thousandth of the limit, so that the figure keeps its length as it moves. */
export function torqueText(rig, torque, limit) {
  const unit = rig.units.torque;
  return unit.show(torque, 9, 2 - Math.floor(Math.log10(unit.fromSi(limit.torque) || 1)));
}
