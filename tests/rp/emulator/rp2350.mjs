// The RP2350 of rp2350js on its first Arm core, as `Chip` needs it. It starts from its boot ROM.
import { GPIOPinState, RP2350 } from 'rp2350js';

const PAD_AT_RESET = 0x116;
// Isolated, or with its output disabled.
const PAD_CUT_OFF = 0x180;
const CHANNEL_ENABLED = 1;
const [WAITS_FOR_FLAG, WAITS_FOR_OUT] = [4, 5];
const AUTOPULL = 1 << 17;
const [POWER_STATES, FORCE_OFF] = [0x40018, 4];

// rp2350js autopulls only when an `out` needs it. The data sheet has it on all other cycles too, which
// `jmp !osre` can tell.
function pullInTheBackground(sm) {
  // It also notes a stall only as that begins. pico-examples clear the bit and wait for it to come back.
  if (sm.enabled && sm.waiting && sm.waitType === WAITS_FOR_OUT) sm.pio.fdebug |= 1 << (24 + sm.index);
  const isDrained = sm.shiftCtrl & AUTOPULL && sm.outputShiftCount >= sm.pullThreshold;
  if (!sm.enabled || !isDrained || sm.txFIFO.empty) return;
  [sm.outputShiftReg, sm.outputShiftCount] = [sm.txFIFO.pull(), 0];
  sm.updateDMATx();
}

// rp2350js ends a stall two cycles early. A flag shows in the cycle after it is set, and the stalled
// instruction then takes a cycle to finish.
function withTrueStalls(block) {
  let flags = 0;
  for (const sm of block.machines) {
    const [execute, checkWait] = [sm.executeInstruction.bind(sm), sm.checkWait.bind(sm)];
    let isExecuting = false;
    sm.executeInstruction = (opcode) => {
      isExecuting = true;
      execute(opcode);
      isExecuting = false;
    };
    sm.checkWait = () => {
      const lacksFlag = sm.waitType === WAITS_FOR_FLAG && Boolean((flags >> sm.waitIndex) & 1) !== sm.waitPolarity;
      if (!sm.waiting || lacksFlag) return;
      checkWait();
      if (!sm.waiting && !isExecuting) sm.remainingDelay++;
    };
  }
  return {
    step() {
      flags = block.irq;
      block.step();
      for (const sm of block.machines) pullInTheBackground(sm);
    },
  };
}

export class Rp2350 {
  hz = 150e6;
  // rp2350js charges for an entry only if the core is awake, and nothing for leaving.
  entryCycles = 12;
  exitCycles = 10;
  mcu = new RP2350({ coreArch: 'arm' });
  core = this.mcu.core[0];
  blocks = this.mcu.pio.map(withTrueStalls);

  // rp2350js moves a whole word for LDAB, LDAH, STLEXB and STLEXH. With nothing reordered, LDRB, LDRH,
  // STREXB and STREXH do the same jobs.
  mendCode(code) {
    for (let at = 0; at + 4 <= code.length; at += 2) {
      const [head, tail] = [code.readUInt16LE(at), code.readUInt16LE(at + 2)];
      if ((head & 0xfff0) === 0xe8d0 && (tail & 0x0fef) === 0x0f8f) {
        code.writeUInt16LE((tail & 0x10 ? 0xf8b0 : 0xf890) | (head & 0xf), at);
        code.writeUInt16LE(tail & 0xf000, at + 2);
      } else if ((head & 0xfff0) === 0xe8c0 && (tail & 0x0fe0) === 0x0fc0) {
        code.writeUInt16LE(tail & ~0x80, at + 2);
      }
    }
  }

  start(onBreak) {
    this.core.onBreak = onBreak;
    this.mcu.clkSys = this.hz;
    for (const pin of this.mcu.gpio) pin.padValue = PAD_AT_RESET;
    // rp2350js keeps only the RP2040's 17 bits here, and embassy-rp waits to read the 25th back.
    const power = this.mcu.peripherals[POWER_STATES];
    const write = power.writeUint32.bind(power);
    power.writeUint32 = (offset, value) => (offset === FORCE_OFF ? (power.frceOff = value) : write(offset, value));
    for (const channel of this.mcu.dma.channels) {
      const abort = channel.abort.bind(channel);
      channel.abort = () => {
        if (channel.ctrl & CHANNEL_ENABLED) throw new Error('an abort of an enabled channel (erratum RP2350-E5)');
        abort();
      };
    }
  }

  step() {
    return this.core.executeInstruction();
  }

  // rp2350js knows nothing of isolation, and a listener would miss its end.
  watchPin(pin, onChange) {
    let last = GPIOPinState.Input;
    pin.checkForUpdates = () => {
      const isDriven = pin.outputEnable && !(pin.padValue & PAD_CUT_OFF);
      const state = !isDriven ? GPIOPinState.Input : pin.outputValue ? GPIOPinState.High : GPIOPinState.Low;
      if (state !== last) onChange((last = state));
    };
  }
}
