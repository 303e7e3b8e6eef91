// Runs firmware cycle by cycle, until its reader goes away.
//
//     node run.mjs rp2040|rp2350 FIRMWARE.elf [ARGUMENT]
//
// It prints a line for each event, with the cycle at which it happened:
//
//     pins CYCLE HIGH DRIVEN       a bit for each GPIO
//     time CYCLE BUSY INTERRUPTS   cycles in handlers and their count so far; each millisecond,
//                                  and before each change of GP20
//     fault CYCLE WHAT             the last line
import { writeSync } from 'node:fs';
import { GPIOPinState } from 'rp2040js';
import { Chip } from './chip.mjs';

const MARK = 20;

const [name, elf, argument = ''] = process.argv.slice(2);
const { Rp2040, Rp2350 } = await import(`./${name}.mjs`);
const model = new (Rp2040 ?? Rp2350)();
const chip = new Chip(model, elf, argument);
const CYCLES_PER_MS = model.hz / 1000;
let lines = '';
let [high, driven, hasChanged] = [0, 0, false];

const printTime = () => (lines += `time ${chip.cycle} ${chip.busyCycles} ${chip.interrupts}\n`);

function flush() {
  for (let bytes = Buffer.from(lines); bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(writeSync(1, bytes));
    } catch (error) {
      if (error.code === 'EPIPE') process.exit();
      if (error.code !== 'EAGAIN') throw error;
    }
  }
  lines = '';
}

model.mcu.gpio.slice(0, 30).forEach((pin, number) =>
  model.watchPin(pin, (state) => {
    const withBit = (bits, isSet) => (bits & ~(1 << number)) | (isSet << number);
    high = withBit(high, state === GPIOPinState.High);
    driven = withBit(driven, state === GPIOPinState.High || state === GPIOPinState.Low);
    hasChanged = true;
    if (number === MARK) printTime();
  }),
);

function afterCycle() {
  if (hasChanged) lines += `pins ${chip.cycle} ${high} ${driven}\n`;
  hasChanged = false;
  if (chip.cycle % CYCLES_PER_MS === 0) {
    printTime();
    flush();
  }
}

try {
  for (;;) chip.step(afterCycle);
} catch (error) {
  lines += `fault ${chip.cycle} ${error.message}\n`;
}
flush();
