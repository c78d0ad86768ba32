// Numbers as people read and type them. The rig speaks SI.

const SYMBOLS = { ohm: "Ω", mohm: "mΩ", degC: "°C", deg: "°" };

/** With so many significant digits, but never rounding the whole part. */
export function figure(value, digits = 4, mostDecimals = 6) {
  if (!Number.isFinite(value)) return "–";
  if (Math.abs(value) >= 1e12) return value.toExponential(digits - 1);
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value) || 1));
  const text = value.toFixed(Math.max(0, Math.min(mostDecimals, decimals)));
  return Number(text) === 0 ? "0" : text;
}

/** NaN unless it is plainly one number: "1,500" could be either of two. */
export function parseNumber(text) {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
}

export class Unit {
  constructor({ label, factor, offset }) {
    Object.assign(this, { label, factor, offset });
    this.symbol = SYMBOLS[label] ?? label.replaceAll("*", "·").replaceAll("^2", "²");
  }

  fromSi(si) {
    return (si - this.offset) / this.factor;
  }

  toSi(value) {
    return value * this.factor + this.offset;
  }

  number(si, digits, mostDecimals) {
    return si === null ? "–" : figure(this.fromSi(si), digits, mostDecimals);
  }

  show(si, digits, mostDecimals) {
    return `${this.number(si, digits, mostDecimals)} ${this.symbol}`.trim();
  }

  /** Without trailing zeros, for a limit or a field. The whole part is never rounded. */
  plain(si, digits = 6) {
    const value = this.fromSi(si);
    return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
  }
}
