// The RP2040 of rp2040js, as `Chip` needs it.
import { RP2040 } from 'rp2040js';
import { Pio } from './pio.mjs';

const VECTOR_TABLE = 0x10000100;
const END_OF_ROM = 0x4000;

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

export class Rp2040 {
  hz = 125e6;
  // rp2040js charges nothing for entering and leaving a handler. These cycles are assumed.
  entryCycles = 15;
  exitCycles = 10;
  mcu = new RP2040();
  core = this.mcu.core;
  blocks = this.mcu.pio.map((block) => new Pio(block));

  mendCode() {}

  // There is no boot ROM, so it starts at the vector table behind the second stage.
  start(onBreak) {
    const { core, mcu } = this;
    mcu.onBreak = onBreak;
    core.VTOR = VECTOR_TABLE;
    core.reset();
    fireAlarmsOnTheMicrosecond(mcu);
    // rp2040js leaves the Thumb bit in the PC, which puts jump tables off by a byte.
    const enter = core.exceptionEntry.bind(core);
    core.exceptionEntry = (number) => {
      enter(number);
      core.PC &= ~1;
    };
  }

  // Enters a handler or runs an instruction, and returns the cycles of that.
  step() {
    const { core } = this;
    if (core.interruptsUpdated && core.checkForInterrupts()) {
      core.waiting = false;
      return 0;
    }
    if (core.PC < END_OF_ROM) {
      throw new Error("a call into the boot ROM, which is not emulated: turn the HAL's intrinsics off");
    }
    return core.waiting ? 1 : core.executeInstruction();
  }

  watchPin(pin, onChange) {
    pin.addListener(onChange);
  }
}
