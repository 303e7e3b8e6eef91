// The processor, its interrupts and its timer, on one clock with the PIO and the DMA.
import { readFileSync } from 'node:fs';
import { Dma } from './dma.mjs';

const FLASH = 0x10000000;
const ARGUMENT = 0x1ff000;
// From HardFault to SecureFault.
const isFault = (exception) => exception >= 3 && exception <= 7;
const EXECUTABLE = 1;

function loadSegments(model, elf) {
  const [table, size, count] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  for (let header = table; header < table + size * count; header += size) {
    const [type, offset, address, length, flags] = [0, 4, 12, 16, 24].map((at) => elf.readUInt32LE(header + at));
    if (type !== 1 || address >>> 24 !== FLASH >>> 24) continue;
    const bytes = elf.subarray(offset, offset + length);
    if (flags & EXECUTABLE) model.mendCode(bytes);
    model.mcu.flash.set(bytes, address - FLASH);
  }
}

export class Chip {
  cycle = 0;
  busyCycles = 0;
  interrupts = 0;
  #model;
  #dma;
  #depth = 0;
  #hasEntered = false;
  #hasReturned = false;

  // `model` is an `Rp2040` or an `Rp2350`.
  constructor(model, elfPath, argument) {
    const { core, mcu } = (this.#model = model);
    mcu.logger = { debug() {}, info() {}, warn() {}, error() {} };
    // The SIO complains of registers that it lacks past the logger.
    console.warn = () => {};
    loadSegments(model, readFileSync(elfPath));
    mcu.flash.set(Buffer.from(`${argument}\0`), ARGUMENT);
    this.#dma = new Dma(mcu.dma);
    model.start(() => {
      throw new Error(`a breakpoint at 0x${core.PC.toString(16)}`);
    });
    this.#watchHandlers(core);
  }

  #watchHandlers(core) {
    const [enter, leave] = [core.exceptionEntry.bind(core), core.exceptionReturn.bind(core)];
    core.exceptionEntry = (number) => {
      if (isFault(number)) throw new Error(`a hard fault at 0x${core.PC.toString(16)}`);
      this.#hasEntered = true;
      this.#depth++;
      this.interrupts++;
      enter(number);
    };
    core.exceptionReturn = (value) => {
      this.#hasReturned = true;
      leave(value);
    };
  }

  // Runs one instruction, and calls `afterCycle` for each of its cycles. A fault is thrown.
  step(afterCycle) {
    const { entryCycles, exitCycles } = this.#model;
    const cycles = this.#model.step();
    this.#pass(this.#hasEntered ? Math.max(cycles, entryCycles) : cycles, afterCycle);
    this.#hasEntered = false;
    if (this.#hasReturned) {
      this.#hasReturned = false;
      this.#pass(exitCycles, afterCycle);
      this.#depth--;
    }
  }

  #pass(cycles, afterCycle) {
    const { blocks, hz, mcu } = this.#model;
    for (; cycles > 0; cycles--) {
      for (const block of blocks) block.step();
      this.#dma.step();
      afterCycle();
      if (this.#depth > 0) this.busyCycles++;
      this.cycle++;
      mcu.clock.tick(1e9 / hz);
    }
  }
}
