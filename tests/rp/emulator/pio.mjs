// rp2040js executes PIO instructions, but apart from the processor's clock. It also ignores
// dividers, delays and joined FIFOs, and ends stalls early. Those are modelled here.
import { FIFO } from 'rp2040js';

const [SHIFTCTRL, INSTR] = [8, 16];
const AUTOPULL = 1 << 17;
// The depths of the TX and RX FIFO, by SHIFTCTRL's two top bits.
const DEPTHS = [[4, 4], [8, 0], [0, 8], [0, 0]];

const isOut = (instruction) => instruction >> 13 === 3;
const isPull = (instruction) => (instruction & 0xe080) === 0x8080;
const isWaitForFlag = (instruction) => (instruction & 0xe060) === 0x2040;
const [PULL_BLOCKS, PULL_IF_EMPTY] = [0x20, 0x40];
// Does nothing but the instruction's side-set and delay.
const asNop = (instruction) => (instruction & 0x1f00) | 0xa042;

class Machine {
  #sm;
  // Counts towards the divider, in 256ths of a cycle.
  #phase = 0;
  #delay = 0;
  // In a wait that is left to rp2040js: `irq wait`, a pin, or a full RX FIFO.
  #isParked = false;

  constructor(sm) {
    const [restart, write] = [sm.restart.bind(sm), sm.writeUint32.bind(sm)];
    this.#sm = sm;
    sm.outputShiftCount = 32;
    sm.clkDivRestart = () => (this.#phase = 0);
    sm.restart = () => {
      [this.#delay, this.#isParked] = [0, false];
      restart();
    };
    sm.writeUint32 = (offset, value) => {
      if (offset === SHIFTCTRL && (value ^ sm.shiftCtrl) >>> 30) {
        [sm.txFIFO, sm.rxFIFO] = DEPTHS[value >>> 30].map((depth) => new FIFO(depth));
        sm.updateDMATx();
        sm.updateDMARx();
      }
      write(offset, value);
      // A forced instruction autopulls like any other (RP2040 data sheet, 3.5.4.2).
      if (offset === INSTR) this.#autopull();
    };
  }

  step(flags) {
    const sm = this.#sm;
    const divider = (sm.clockDivInt || 65536) * 256 + sm.clockDivFrac;
    if (!sm.enabled || (this.#phase += 256) < divider) return;
    this.#phase -= divider;
    if (this.#isParked || sm.waiting) {
      sm.checkWait();
      this.#isParked = sm.waiting;
      if (!sm.waiting) this.#delay = Math.max(0, sm.waitDelay);
    } else if (this.#delay > 0) {
      this.#delay--;
    } else {
      this.#execute(sm.pio.instructions[sm.pc], flags);
    }
    this.#autopull();
  }

  #execute(instruction, flags) {
    const sm = this.#sm;
    if (isPull(instruction) && this.#needsNoPull(instruction)) instruction = asNop(instruction);
    if (this.#stalls(instruction, flags)) return sm.executeInstruction(asNop(instruction));
    const before = sm.cycles;
    sm.updatePC = true;
    sm.executeInstruction(instruction);
    if (sm.updatePC) sm.nextPC();
    this.#delay = sm.cycles - before - 1;
    this.#isParked = sm.waiting;
  }

  #needsNoPull(instruction) {
    const { outputShiftCount, pullThreshold, shiftCtrl } = this.#sm;
    if (instruction & PULL_IF_EMPTY) return outputShiftCount < pullThreshold;
    return shiftCtrl & AUTOPULL && outputShiftCount === 0;
  }

  #isDrained() {
    return this.#sm.shiftCtrl & AUTOPULL && this.#sm.outputShiftCount >= this.#sm.pullThreshold;
  }

  #stalls(instruction, flags) {
    const sm = this.#sm;
    if (isWaitForFlag(instruction)) {
      const isRelative = instruction & 0x10;
      const flag = isRelative ? (instruction & 4) | ((instruction + sm.index) & 3) : instruction & 7;
      return ((flags >> flag) & 1) !== ((instruction >> 7) & 1);
    }
    const awaitsAutopull = isOut(instruction) && this.#isDrained();
    const isStarved = sm.txFIFO.empty && (awaitsAutopull || (isPull(instruction) && instruction & PULL_BLOCKS));
    if (isStarved) sm.pio.fdebug |= 1 << (24 + sm.index);
    return awaitsAutopull || isStarved;
  }

  #autopull() {
    const sm = this.#sm;
    if (!this.#isDrained() || sm.txFIFO.empty) return;
    sm.outputShiftReg = sm.txFIFO.pull();
    sm.outputShiftCount = 0;
    sm.updateDMATx();
    sm.pio.checkInterrupts();
  }
}

export class Pio {
  #block;
  #machines;

  constructor(block) {
    block.run = () => {};
    this.#block = block;
    this.#machines = block.machines.map((sm) => new Machine(sm));
  }

  step() {
    if (this.#block.stopped) return;
    // A flag shows in the cycle after it is set.
    const flags = this.#block.irq;
    for (const machine of this.#machines) machine.step(flags);
    this.#block.checkChangedPins();
  }
}
