// Runs RP2040 firmware in rp2040js, cycle by cycle at 125 MHz, until its reader goes away.
//
//     node run.mjs FIRMWARE.elf [ARGUMENT]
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

const CYCLES_PER_MS = 125_000;
const MARK = 20;

const chip = new Chip(process.argv[2], process.argv[3] ?? '');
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

chip.gpio.forEach((pin, number) =>
  pin.addListener((state) => {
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

while (!chip.fault) chip.step(afterCycle);
lines += `fault ${chip.cycle} ${chip.fault}\n`;
flush();
