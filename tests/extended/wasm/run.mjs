// node run.mjs ROUNDS MODULE:SCANNER... <TEXT
// Prints each scanner's digest and its median milliseconds. The scanners take turns.
import { readFileSync } from "node:fs";

const [rounds, ...scanners] = process.argv.slice(2);
const text = readFileSync(0);
const tasks = scanners.map((scanner) => {
  const [, path, index] = scanner.match(/(.*):(\d+)/);
  const { memory, scan } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
  // The text ends with the memory, so a read past it traps.
  memory.grow(Math.ceil(text.length / 65536));
  const start = memory.buffer.byteLength - text.length;
  new Uint8Array(memory.buffer).set(text, start);
  return { run: () => scan(Number(index), start, text.length) >>> 0, times: [] };
});
for (let round = 0; round < Number(rounds); round++) {
  for (const task of tasks) {
    const start = performance.now();
    task.digest = task.run();
    task.times.push(performance.now() - start);
  }
}
for (const { digest, times } of tasks) {
  console.log(digest, times.sort((a, b) => a - b)[times.length >> 1]);
}
