/** The values that `search` sends to the sink that it is given, in ascending order. */
export function collect(search) {
  const values = [];
  search({
    addRun(numbers, from, to, stride) {
      for (let at = from; at < to; at += stride) values.push(numbers[at]);
    },
  });
  return values.sort((one, other) => one - other);
}
