// node run-npm.js PEER JOBS.json RESULTS.jsonl
// Appends a line for each series as it is done: its CPU time and its forecast.
import { appendFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [peer, jobsFile, resultsFile] = process.argv.slice(2);
const installed = new URL('../.peers/node_modules/', import.meta.url);
const WARM_UP_MILLISECONDS = 1000;

const PEERS = {
  async augurs() {
    const { initSync, MSTL } = await import(new URL('@bsull/augurs/mstl.js', installed));
    initSync({ module: readFileSync(new URL('@bsull/augurs/mstl_bg.wasm', installed)) });
    return ({ values, seasons, horizon }) => {
      const model = MSTL.ets(seasons);
      model.fit(Float64Array.from(values));
      const { point } = model.predict(horizon, 0.95);
      model.free();
      return point;
    };
  },
  async arima() {
    const Arima = createRequire(installed)('./arima');
    return ({ values, seasons, horizon }) => {
      const model = new Arima({ auto: true, s: seasons[0] }).fit(values);
      const [point] = model.predict(horizon);
      model.destroy();
      return point;
    };
  },
};

const forecast = await PEERS[peer]();
const jobs = JSON.parse(readFileSync(jobsFile, 'utf8'));
// WebAssembly is optimised as it runs, just as our JavaScript is.
const short = { ...jobs[0], values: jobs[0].values.slice(0, 100), seasons: [7] };
for (const start = process.cpuUsage(); process.cpuUsage(start).user < 1000 * WARM_UP_MILLISECONDS;)
  forecast(short);

for (const job of jobs) {
  const before = process.cpuUsage();
  const point = forecast(job);
  const { user, system } = process.cpuUsage(before);
  appendFileSync(
    resultsFile,
    `${JSON.stringify({ milliseconds: (user + system) / 1000, forecast: point })}\n`,
  );
}
