import { parseArgs } from 'node:util';

const USAGE = `Usage: npm run bench -- [OPTIONS]

  --only NAME,...      Run only these scenarios.
  --players NAME,...   Compare only these in the scenario "players".
  --runs N             Take medians of N runs (default 3).
  --trace              Print the requests up to first sound and during each seek.

OUT_DIR names a build to measure. Without it, the package is built first.`;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { only: text, players: text, runs: text, trace: { type: 'boolean' }, help: { type: 'boolean' } } });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const runs = Number(values.runs ?? 3);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1.');
  return { ...values, runs };
}

export const options = {};
try {
  Object.assign(options, readOptions());
} catch (error) {
  refuse(error.message);
}

/** The entries of `choices` that the option names, or all of them. */
export function chosen(option, choices) {
  const names = options[option]?.split(',') ?? Object.keys(choices);
  const unknown = names.find((name) => !Object.hasOwn(choices, name));
  if (unknown !== undefined) refuse(`--${option} does not know "${unknown}". It takes ${Object.keys(choices).join(', ')}.`);
  return Object.entries(choices).filter(([name]) => names.includes(name));
}
