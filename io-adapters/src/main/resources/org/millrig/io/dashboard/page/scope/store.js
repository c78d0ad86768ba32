// Every step of the scope's channels, in SI and in fixed memory. A step that never came is NaN.

export const CAPACITY = 2 ** 19;

export class Store {
  #columns = new Map();
  #frozen = false;
  /** The newest step. */
  last = -1;

  get first() {
    return Math.max(0, this.last + 1 - CAPACITY);
  }

  keepOnly(ids) {
    const column = (id) => this.#columns.get(id) ?? new Float64Array(CAPACITY).fill(NaN);
    this.#columns = new Map(ids.map((id) => [id, column(id)]));
  }

  /** A copy that goes no further, but still takes in the past of a channel that is added. */
  freeze() {
    const copy = new Store();
    copy.#columns = new Map([...this.#columns].map(([id, column]) => [id, column.slice()]));
    copy.#frozen = true;
    copy.last = this.last;
    return copy;
  }

  /** A frame is its first step, its count of steps, and then each channel's id and values. */
  take(frame) {
    const [from, count] = frame;
    if (!this.#frozen) this.#advance(from + count - 1);
    const [start, end] = [Math.max(from, this.first), Math.min(from + count - 1, this.last)];
    for (let at = 2; at < frame.length; at += count + 1) {
      const column = this.#columns.get(frame[at]);
      for (let step = start; column && step <= end; step++) {
        column[step % CAPACITY] = frame[at + 1 + step - from];
      }
    }
  }

  #advance(last) {
    for (const column of this.#columns.values()) {
      for (let step = Math.max(this.last, last - CAPACITY) + 1; step <= last; step++) {
        column[step % CAPACITY] = NaN;
      }
    }
    this.last = Math.max(this.last, last);
  }

  /** A function from a step to the channel's value. */
  reader(id) {
    const column = this.#columns.get(id);
    const { first, last } = this;
    return (step) => (step >= first && step <= last ? column[step % CAPACITY] : NaN);
  }
}
