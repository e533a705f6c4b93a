// The `multitrack-player` command.
import { describeThrown } from '../errors/player-error.js';
import { parseArguments, USAGE, UsageError } from './arguments.js';
import { makePeaks } from './peaks-command.js';

async function run(args: readonly string[]): Promise<number> {
  try {
    const request = parseArguments(args);
    if (request !== 'help') return await makePeaks(request) ? 0 : 1;
    console.log(USAGE);
    return 0;
  } catch (error) {
    console.error(error instanceof UsageError ? `${error.message}\n\n${USAGE}` : describeThrown(error));
    return error instanceof UsageError ? 2 : 1;
  }
}

process.exitCode = await run(process.argv.slice(2));
