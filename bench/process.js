// Runs commands, and measures their wall time and peak memory.

import { spawnSync } from "node:child_process";

/**
 * @typedef {object} Options
 * @property {string} [cwd]
 * @property {number[]} [statuses] The exit codes of a run that did its job. By default only 0.
 * @property {boolean} [discard] Whether standard output is thrown away.
 *
 * @typedef {{ name: string, command: string[] } & Options} Job
 * @typedef {{ name: string, seconds: number, mebibytes: number }} Measurement
 */

/**
 * @param {string[]} command
 * @param {Options} [options]
 * @returns {{ stdout: string, stderr: string, seconds: number }}
 */
export function run([program, ...rest], { cwd, statuses = [0], discard = false } = {}) {
  const start = performance.now();
  const { error, status, signal, stdout, stderr } = spawnSync(program, rest, {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", discard ? "ignore" : "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`cannot run ${program}: ${error.message}`);
  if (status === null || !statuses.includes(status)) {
    throw new Error(`\`${[program, ...rest].join(" ")}\` ended with ${status ?? signal}\n${stderr.slice(-2000)}`);
  }
  return { stdout, stderr, seconds };
}

/**
 * The jobs take turns, so that a change in the machine's load reaches them all.
 * The first round warms the file cache and gives the memory. The time is the median of the
 * other rounds, or with no others that of the first.
 *
 * @param {Job[]} jobs
 * @param {number} rounds
 * @returns {Measurement[]}
 */
export function measure(jobs, rounds) {
  const first = jobs.map(runWithPeak);
  const times = Array.from({ length: rounds }, () => jobs.map((job) => run(job.command, { ...job, discard: true }).seconds));
  return jobs.map(({ name }, index) => ({
    name,
    seconds: rounds > 0 ? percentile(times.map((round) => round[index]), 0.5) : first[index].seconds,
    mebibytes: first[index].mebibytes,
  }));
}

/**
 * @param {Job} job
 * @returns {{ seconds: number, mebibytes: number }} The peak is that of the largest process that the job starts.
 */
function runWithPeak(job) {
  const gnuTime = process.platform === "darwin" ? "gtime" : "time";
  const { stderr, seconds } = run([gnuTime, "--format=\n%M", ...job.command], { ...job, discard: true });
  return { seconds, mebibytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

/**
 * @param {number[]} values
 * @param {number} share Of the values that are no greater than the result.
 */
export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
