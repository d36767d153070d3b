// A difference here is a changed result. If it is meant, `npx vitest run test/snapshots --update` takes it in.
import { expect, test } from 'vitest';
import { runCli } from '../cli/run-cli.ts';
import { rounded, SAMPLE_COMMANDS, sampleArguments } from './sample-commands.ts';

test.each(Object.keys(SAMPLE_COMMANDS))('%s gives on the sample what it gave before', async (name) => {
  const { code, out, errors } = await runCli(...(await sampleArguments(name)));
  expect(code, errors).toBe(0);
  await expect(rounded(out)).toMatchFileSnapshot(`${name}.csv`);
});
