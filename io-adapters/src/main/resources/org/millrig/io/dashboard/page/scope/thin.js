// Thins a trace to what a screen can show, keeping each stretch's minimum and maximum.

/**
 * The steps from `from` to `to` in about `buckets` stretches, two points to each, in the order in
 * which they came; or every step, if there is room. A gap is null.
 */
export function thin(read, from, to, buckets) {
  const size = to - from < 2 * buckets ? 1 : Math.ceil((to - from + 1) / buckets);
  const trace = { steps: [], values: [], min: Infinity, max: -Infinity };
  // Stretches start at multiples of their size, so that a moving trace keeps its shape.
  for (let start = Math.floor(from / size) * size; start <= to; start += size) {
    const [first, last] = [Math.max(from, start), Math.min(to, start + size - 1)];
    let [min, max, minLast] = [Infinity, -Infinity, false];
    for (let step = first; step <= last; step++) {
      const value = read(step);
      if (value < min) {
        min = value;
        minLast = true;
      }
      if (value > max) {
        max = value;
        minLast = false;
      }
    }
    const pair = min > max ? [null, null] : minLast ? [max, min] : [min, max];
    trace.steps.push(first);
    trace.values.push(pair[0]);
    if (last > first) {
      trace.steps.push(last);
      trace.values.push(pair[1]);
    }
    trace.min = Math.min(trace.min, min);
    trace.max = Math.max(trace.max, max);
  }
  return trace;
}
