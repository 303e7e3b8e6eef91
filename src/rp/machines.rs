//! Sets the two state machines and their DMA channels up, starts them and halts them.

use core::sync::atomic::{AtomicU32, Ordering, fence};

use pio_core::{InstructionOperands, OutDestination, SetDestination};

use super::programs::{self, FRAME_END};
use super::registers::{self, Block, Machine, RESET_DMA};
use super::timing::Timing;
use super::{Hardware, Pins, PioConfig, gpio};
use crate::memory::SharedByte;

pub const COLUMNS: u8 = 0;
pub const LIGHT: u8 = 1;
const BOTH: u32 = 1 << COLUMNS | 1 << LIGHT;

const ENABLED: u32 = 1;

/// In EXECCTRL. Without it, a forced instruction would drive the side-set pin.
const SIDE_SET_IS_OPTIONAL: u32 = 1 << 30;

// SHIFTCTRL
const AUTOPULL: u32 = 1 << 17;
const OUT_SHIFTS_RIGHT: u32 = 1 << 19;
const PULL_THRESHOLD: u32 = 25;
const JOIN_FIFOS: u32 = 1 << 30;

/// PINCTRL: the first of the `out` pins and their count, the `set` pin, and the side-set pin.
pub const fn pin_control((out, count): (u8, u8), set: u8, side: u8) -> u32 {
    2 << 29 | 1 << 26 | (count as u32) << 20 | (side as u32) << 10 | (set as u32) << 5 | out as u32
}

#[derive(Clone, Copy)]
pub struct Machines(pub Hardware);

impl Machines {
    #[inline(always)]
    pub fn block(&self) -> Block {
        Block::new(self.0.pio)
    }

    /// Blocks that others share are never reset, only let out of their reset.
    pub fn power_up(&self) {
        let table = self.0.processor.table();
        let blocks = RESET_DMA | table.reset_gpio | table.reset_pio0 << self.0.pio;
        table.reset().clear_bits(blocks);
        while table.reset_done().read() & blocks != blocks {}
        if let Some(first_pin) = self.block().gpio_base(table) {
            first_pin.write(0);
        }
    }

    pub fn halt(&self) {
        self.block().control().write(0);
        self.abort(&[COLUMNS, LIGHT]);
        self.block().flags().write(0xFF);
    }

    pub fn mask_interrupt(&self) {
        self.block().interrupt_enable(self.0.processor.table()).write(0);
    }

    /// Stops the channels of these machines.
    pub fn abort(&self, machines: &[u8]) {
        let table = self.0.processor.table();
        // In the order of pico-sdk's `dma_channel_cleanup`: a channel that is still enabled could start
        // again (erratum RP2350-E5), and an abort has finished only when the channel is no longer busy.
        let numbers = || machines.iter().map(|&machine| self.0.dma[usize::from(machine)]);
        numbers().for_each(|number| registers::channel(number).control.clear_bits(ENABLED));
        table.abort_channels().write(numbers().map(|number| 1 << number).sum());
        while numbers().any(|number| registers::channel(number).control.read() & table.busy != 0) {}
    }

    /// Waits until a machine that runs has used all its words up.
    pub fn wait_until_starved(&self, machine: u8) {
        let (block, has_stalled) = (self.block(), 1 << (24 + machine));
        block.stalls().write(has_stalled);
        while block.stalls().read() & has_stalled == 0 {}
    }

    /// Readies halted machines for frames of `bytes` bytes, with a script of `words` words.
    pub fn prepare<C: PioConfig>(&self, bytes: u32, words: u32) {
        let (columns, light) = (self.block().machine(COLUMNS), self.block().machine(LIGHT));
        self.clear::<C>(BOTH);
        preset(columns, OutDestination::Y, Timing::<C>::EARLY_COLUMNS - 1);
        preset(columns, OutDestination::ISR, Timing::<C>::LATCH_TURNS);

        let (first, mut second) = (programs::light(), programs::columns(Timing::<C>::COLUMNS));
        let origin = first.code.len() as u8;
        let is_jump = |instruction: &&mut u16| **instruction >> 13 == 0;
        second.code.iter_mut().filter(is_jump).for_each(|jump| *jump += u16::from(origin));
        self.load(light, &first.code, 0, 0);
        self.load(columns, &second.code, origin, origin);

        light.divider.write(1 << 16);
        columns.divider.write(Timing::<C>::DIVIDER << 16);
        self.connect::<C>(self.0.pins.clock);
        // A framebuffer need not be aligned, so it goes byte by byte.
        self.feed(COLUMNS, 1, bytes, 0);
        self.feed(LIGHT, 4, words, 0);
    }

    /// Empties the machines whose bits are set, and makes the pins outputs at rest.
    pub fn clear<C: PioConfig>(&self, machines: u32) {
        // A forced instruction may autopull, so that is off until the last of them. Joining the FIFOs
        // anew empties them, and the restart empties the shift registers.
        for machine in gpio::each(machines).map(|number| self.block().machine(number)) {
            machine.shift_control.write(0);
            machine.shift_control.write(JOIN_FIFOS);
            machine.exec_control.write(SIDE_SET_IS_OPTIONAL);
        }
        let (restart, restart_dividers) = (machines << 4, machines << 8);
        self.block().control().write(restart | restart_dividers);

        let (light, pins) = (self.block().machine(LIGHT), self.0.pins);
        for gpio in gpio::each(pins.gpios::<C>()) {
            light.pin_control.write(pin_control((0, 0), gpio, 0));
            set(light, SetDestination::PINS, gpio == pins.enable && gpio::resting_enable::<C>());
            set(light, SetDestination::PINDIRS, true);
        }
    }

    /// Gives the two machines their pins and turns autopull on. `side` is the side-set pin of `COLUMNS`.
    pub fn connect<C: PioConfig>(&self, side: u8) {
        let (columns, light) = (self.block().machine(COLUMNS), self.block().machine(LIGHT));
        let pins = self.0.pins;
        light.pin_control.write(pin_control(
            (pins.a, Pins::row_lines::<C>()),
            pins.enable,
            pins.enable,
        ));
        light.shift_control.write(JOIN_FIFOS | AUTOPULL | OUT_SHIFTS_RIGHT);

        // A byte that is written to the FIFO fills all four of the word. From the top down, the
        // bits that end with R1 are then one `out`.
        let column_bits = u32::from(8 - C::WIRING.first_bit);
        columns.pin_control.write(pin_control((pins.r1, 6), pins.latch, side));
        columns.shift_control.write(JOIN_FIFOS | AUTOPULL | column_bits << PULL_THRESHOLD);
    }

    /// Puts a program at `origin` and the machine at its start. After its end it goes on at `again`.
    #[inline(always)]
    pub fn load(&self, machine: Machine, program: &[u16], origin: u8, again: u8) {
        for (index, &instruction) in (usize::from(origin)..).zip(program) {
            self.block().instruction(index).write(instruction.into());
        }
        let last = u32::from(origin) + program.len() as u32 - 1;
        machine.exec_control.write(SIDE_SET_IS_OPTIONAL | last << 12 | u32::from(again) << 7);
        // A plain jump is nothing but its address.
        machine.execute.write(origin.into());
    }

    /// Points a machine's channel at its FIFO, for `count` items of `size` bytes. If `ring` is not 0,
    /// only the low `ring` bits of the address count up.
    #[inline(always)]
    pub fn feed(&self, machine: u8, size: u32, count: u32, ring: u32) {
        let number = self.0.dma[usize::from(machine)];
        let channel = registers::channel(number);
        let (table, urgent, reads_onwards) = (self.0.processor.table(), 1 << 1, 1 << 4);
        let paced_by_the_fifo = u32::from(8 * self.0.pio + machine) * table.paced_by;
        let chained_to_none = u32::from(number) * table.chain_to;
        channel.write_address.write(self.block().machine(machine).fifo.address());
        channel.count.write(count);
        let flags = ENABLED | urgent | reads_onwards | table.quiet | (ring * table.ring_size);
        channel.control.write(flags | size.ilog2() << 2 | paced_by_the_fifo | chained_to_none);
    }

    /// Starts the machines whose bits are set, and lets those flags interrupt.
    pub fn run(&self, machines: u32, flags: u32) {
        self.block().interrupt_enable(self.0.processor.table()).write(flags << 8);
        self.block().control().write(machines);
    }

    pub fn run_frames(&self) {
        self.run(BOTH, 1 << FRAME_END);
    }

    /// Whether a frame has ended since the last call. Both channels are then done.
    #[inline(always)]
    pub fn take_frame_end(&self) -> bool {
        let flag = self.block().flags().read() & 1 << FRAME_END;
        self.block().flags().write(flag);
        flag != 0
    }

    /// Both must be in a `static`, and as long as `prepare` was told.
    #[inline(always)]
    pub fn send_frame(&self, picture: &[SharedByte], script: &[AtomicU32]) {
        self.send(COLUMNS, picture.as_ptr() as usize);
        self.send(LIGHT, script.as_ptr() as usize);
    }

    /// Starts a machine's channel. What it reads must be in a `static`, and as long as `feed` was told.
    #[inline(always)]
    pub fn send(&self, machine: u8, address: usize) {
        fence(Ordering::Release);
        let channel = registers::channel(self.0.dma[usize::from(machine)]);
        channel.read_address_and_start.write(address as u32);
    }
}

fn execute(machine: Machine, instruction: InstructionOperands) {
    machine.execute.write(instruction.encode().into());
}

/// Gives a register its value through the FIFO, and leaves nothing to shift out.
pub fn preset(machine: Machine, destination: OutDestination, value: u32) {
    machine.fifo.write(value);
    execute(machine, InstructionOperands::PULL { if_empty: false, block: true });
    execute(machine, InstructionOperands::OUT { destination, bit_count: 32 });
}

fn set(machine: Machine, destination: SetDestination, high: bool) {
    execute(machine, InstructionOperands::SET { destination, data: high.into() });
}
