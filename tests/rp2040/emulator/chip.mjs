// The processor, its interrupts and its timer, on one clock with the PIO and the DMA.
import { readFileSync } from 'node:fs';
import { RP2040 } from 'rp2040js';
import { Dma } from './dma.mjs';
import { Pio } from './pio.mjs';

const NS_PER_CYCLE = 8;
const FLASH = 0x10000000;
const ARGUMENT = 0x1ff000;
const END_OF_ROM = 0x4000;
const HARD_FAULT = 3;
// rp2040js charges nothing for entering and leaving a handler. These cycles are assumed.
const [ENTRY_CYCLES, EXIT_CYCLES] = [15, 10];

function loadSegments(flash, elf) {
  const [table, size, count] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  for (let header = table; header < table + size * count; header += size) {
    const [type, offset, address, length] = [0, 4, 12, 16].map((at) => elf.readUInt32LE(header + at));
    if (type === 1 && address >>> 24 === FLASH >>> 24) {
      flash.set(elf.subarray(offset, offset + length), address - FLASH);
    }
  }
}

// Its own alarms round their delay down, and so fire up to a microsecond early.
function fireAlarmsOnTheMicrosecond(rp2040) {
  const [timer, firstAlarm] = [rp2040.peripherals[0x40054], 0x10];
  const write = timer.writeUint32.bind(timer);
  timer.writeUint32 = (offset, value) => {
    write(offset, value);
    const now = Math.floor(rp2040.clock.nanos / 1000);
    const due = now + ((value - now) >>> 0);
    timer.alarms[(offset - firstAlarm) / 4]?.clockAlarm.schedule(Math.max(0, due * 1000 - rp2040.clock.nanos));
  };
}

export class Chip {
  cycle = 0;
  busyCycles = 0;
  interrupts = 0;
  fault = '';
  #rp2040 = new RP2040();
  #blocks = this.#rp2040.pio.map((block) => new Pio(block));
  #dma = new Dma(this.#rp2040.dma);
  #depth = 0;
  #hasEntered = false;
  #hasReturned = false;
  gpio = this.#rp2040.gpio;

  // There is no boot ROM, so it starts at the vector table behind the second stage.
  constructor(elfPath, argument) {
    const { core, flash } = this.#rp2040;
    this.#rp2040.logger = { debug() {}, info() {}, warn() {}, error() {} };
    // Its SIO complains of registers that it lacks past the logger.
    console.warn = () => {};
    this.#rp2040.onBreak = () => (this.fault = `a breakpoint at 0x${core.PC.toString(16)}`);
    loadSegments(flash, readFileSync(elfPath));
    flash.set(Buffer.from(`${argument}\0`), ARGUMENT);
    core.VTOR = FLASH + 0x100;
    core.reset();
    fireAlarmsOnTheMicrosecond(this.#rp2040);
    this.#watchHandlers(core);
  }

  #watchHandlers(core) {
    const [enter, leave] = [core.exceptionEntry.bind(core), core.exceptionReturn.bind(core)];
    core.exceptionEntry = (number) => {
      if (number === HARD_FAULT) this.fault = `a hard fault at 0x${core.PC.toString(16)}`;
      this.#hasEntered = true;
      this.#depth++;
      this.interrupts++;
      enter(number);
      // rp2040js leaves the Thumb bit in the PC, which puts jump tables off by a byte.
      core.PC &= ~1;
    };
    core.exceptionReturn = (value) => {
      this.#hasReturned = true;
      leave(value);
    };
  }

  // Runs one instruction, and calls `afterCycle` for each of its cycles.
  step(afterCycle) {
    const { core } = this.#rp2040;
    if (core.interruptsUpdated && core.checkForInterrupts()) core.waiting = false;
    if (this.#hasEntered) {
      this.#hasEntered = false;
      this.#pass(ENTRY_CYCLES, afterCycle);
    }
    if (core.PC < END_OF_ROM) {
      this.fault = "a call into the boot ROM, which is not emulated: turn the HAL's intrinsics off";
      return;
    }
    this.#pass(core.waiting ? 1 : core.executeInstruction(), afterCycle);
    if (this.#hasReturned) {
      this.#hasReturned = false;
      this.#pass(EXIT_CYCLES, afterCycle);
      this.#depth--;
    }
  }

  #pass(cycles, afterCycle) {
    for (; cycles > 0; cycles--) {
      for (const block of this.#blocks) block.step();
      this.#dma.step();
      afterCycle();
      if (this.#depth > 0) this.busyCycles++;
      this.cycle++;
      this.#rp2040.clock.tick(NS_PER_CYCLE);
    }
  }
}
