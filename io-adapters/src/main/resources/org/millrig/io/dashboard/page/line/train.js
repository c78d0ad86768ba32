// The masses and links, laid out as a tree that grows from the first motor.

import { setText, svg } from "../dom.js";
import { gauge, limitText, torqueText } from "./gauge.js";

const COLUMN = 146;
const ROW = 118;
const MARGIN = 42;
const GAUGE = 96;

/** Each mass gets a column, a row, and the link and mass that lead to it. */
function layOut(rig) {
  const places = new Map();
  let rows = 0;
  function visit(name, column, link, parent) {
    const place = { mass: rig.masses.find((mass) => mass.name === name), column, link, parent };
    places.set(name, place);
    const children = rig.links
      .filter((next) => next !== link && (next.from === name || next.to === name))
      .map((next) => visit(next.from === name ? next.to : next.from, column + 1, next, place));
    place.row = children.length > 0 ? (children[0].row + children.at(-1).row) / 2 : rows++;
    place.reach = children.length > 0 ? children.at(-1).row - children[0].row : 0;
    return place;
  }
  visit(rig.motors[0]?.mass ?? rig.masses[0].name, 0);
  for (const place of places.values()) {
    Object.assign(place, { x: MARGIN + place.column * COLUMN, y: 46 + place.row * ROW });
  }
  return { places: [...places.values()], rows };
}

export function train(rig, painters) {
  const { places, rows } = layOut(rig);
  const width = Math.max(...places.map((place) => place.x)) + MARGIN + 6;
  const height = rows * ROW + 6;
  // Heights follow the inertia as the first mass feels it.
  const sizes = places.map(({ mass }) => Math.log(mass.inertia * mass.speed_ratio ** 2));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Masses and links" },
    places.filter((place) => place.link).map((place) => shaft(rig, place, painters)),
    places.map((place, i) => disc(rig, place, 19 + 15 * ((sizes[i] - least) / (most - least) || 0), painters)),
  );
  // Text stays legible: a long line scrolls rather than shrinks.
  Object.assign(drawing.style, {
    minWidth: `${0.75 * width}px`,
    minHeight: `${0.75 * height}px`,
    maxWidth: `${width / 12}em`,
  });
  return drawing;
}

const text = (style, x, y, content) => svg("text", { class: style, x, y }, content);

const shorten = (name, length) => (name.length > length ? `${name.slice(0, length - 1)}…` : name);

function disc(rig, { mass, x, y, reach }, size, painters) {
  const motor = rig.motors.some((each) => each.mass === mass.name);
  const loads = rig.loads.filter((load) => load.shares.some((share) => share.mass === mass.name));
  const half = reach > 0 ? (reach * ROW) / 2 + 19 : size;
  const speed = text("value", 0, half + 29);
  const body = svg("rect", { class: motor ? "mass driven" : "mass", x: -12, y: -half, width: 24, height: 2 * half, rx: 4 });
  const signal = rig.find(`${mass.name}.speed`);
  painters.push(() => {
    setText(speed, signal.unit.show(rig.truth(signal.name), 4, 2));
    body.classList.toggle("biting", loads.some((load) => rig.truth(`${load.name}.in_bite`)));
  });
  return svg(
    "g",
    { transform: `translate(${x} ${y})`, "data-part": mass.name },
    svg("title", {}, `${mass.name}: ${rig.units.inertia.show(mass.inertia)}`),
    body,
    motor && text("letter", 0, 5, "M"),
    text("name", 0, half + 14, shorten(mass.name, 15)),
    speed,
  );
}

function shaft(rig, { link, x, y }, painters) {
  const [bar, setBar] = gauge(link.limit, GAUGE);
  bar.setAttribute("transform", `translate(${-GAUGE / 2} -3.5)`);
  const value = text("value", 0, -11);
  const line = svg("path", { class: "shaft", d: `M${-COLUMN / 2} 0h${COLUMN}` });
  const ratio = link.ratio === 1 ? "" : ` ${Number(link.ratio.toPrecision(4))}:1`;
  painters.push(() => {
    const torque = rig.truth(`${link.name}.torque`);
    const broken = rig.truth(`${link.name}.broken`) === 1;
    setText(value, broken ? "SHEARED" : torqueText(rig, torque, link.limit));
    setBar(torque, rig.state.peaks[link.name]);
    line.parentNode.classList.toggle("broken", broken);
  });
  return svg(
    "g",
    { transform: `translate(${x - COLUMN / 2} ${y})`, "data-part": link.name },
    svg("title", {}, link.name + (link.backlash > 0 ? `: backlash ${rig.units.angle.show(link.backlash, 3)}` : "")),
    line,
    bar,
    text("name", 0, -26, shorten(link.name, 18 - ratio.length) + ratio),
    value,
    text("scale", 0, 18, limitText(rig, link.limit)),
  );
}
