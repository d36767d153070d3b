// A difference here is a changed result. If it is meant, `npx vitest run test/snapshots --update` takes it in.
import { expect, test } from 'vitest';
import { runCli } from '../cli/run-cli.ts';
import { SAMPLE_COMMANDS, sampleArguments } from './sample-commands.ts';

/** The last digits of a logarithm differ between versions of Node. */
const rounded = (text) => text.replace(/-?\d+\.\d{5,}/g, (number) => String(+Number(number).toPrecision(6)));

test.each(Object.keys(SAMPLE_COMMANDS))('%s gives on the sample what it gave before', async (name) => {
  const { code, out, errors } = await runCli(...sampleArguments(name));
  expect(code, errors).toBe(0);
  await expect(rounded(out)).toMatchFileSnapshot(`${name}.csv`);
});
