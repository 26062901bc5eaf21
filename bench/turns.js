// Has builds and references take turns, so that a drifting machine favours none.

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => percentile(values, 0.5);

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** The same measure for each build's node. */
export const onEach = (nodes, measure) => mapValues(nodes, (node) => () => measure(node));

/** Changes the ends of a tree of objects. */
const mapLeaves = (tree, change) =>
  typeof tree === 'function' ? change(tree) : mapValues(tree, (branch) => mapLeaves(branch, change));

/** Each measure once, in a random order, since what ran just before can matter more than the build. */
export async function oneRound(measures) {
  const [waiting, results] = [[], new Map()];
  mapLeaves(measures, (measure) => waiting.push(measure));
  while (waiting.length > 0) {
    const [measure] = waiting.splice(Math.floor(Math.random() * waiting.length), 1);
    results.set(measure, await measure());
  }
  return mapLeaves(measures, (measure) => results.get(measure));
}

const mediansOf = (rounds) =>
  typeof rounds[0] === 'number'
    ? median(rounds)
    : mapValues(rounds[0], (_, name) => mediansOf(rounds.map((round) => round[name])));

/** The first rounds only warm up: on two cores, V8 goes on compiling a busy node for some ten seconds. */
export async function compare(measures, { warmUps = 3, rounds = 5 } = {}) {
  for (let round = 0; round < Number(process.env.WARM_UPS ?? warmUps); round++) await oneRound(measures);
  const results = [];
  while (results.length < Number(process.env.ROUNDS ?? rounds)) results.push(await oneRound(measures));
  return mediansOf(results);
}

/** A rate of small requests varies most with what else the host is doing. */
export const MANY_ROUNDS = { rounds: 7 };

/** For measures of one request each. */
export const REQUEST_BY_REQUEST = { warmUps: 500, rounds: 500 };
