// The drive line: motors on the left, the train in the middle, loads on the right.

import { byId, html, isShown } from "../dom.js";
import { loadPanel, motorPanel } from "./panels.js";
import { train } from "./train.js";

export function driveLine(rig) {
  const painters = [];
  const card = byId("line-card");
  const column = (kind, panels) => html("div", { class: kind }, panels);
  card.append(
    column("motors", rig.motors.map((motor) => motorPanel(rig, motor, painters))),
    column("train", train(rig, painters)),
    column("loads", rig.loads.map((load) => loadPanel(rig, load, painters))),
  );
  return () => isShown(card) && painters.forEach((paint) => paint());
}
