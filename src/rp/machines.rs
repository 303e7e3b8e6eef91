//! Sets the two state machines and their DMA channels up, starts them and halts them.

use core::sync::atomic::{AtomicU32, Ordering, fence};

use pio_core::{InstructionOperands, JmpCondition, OutDestination, Program, SetDestination};

use super::programs::{self, FRAME_END};
use super::registers::{self, Block, Machine, RESET_DMA};
use super::timing::Timing;
use super::{Hardware, Pins, PioConfig, gpio};
use crate::memory::SharedByte;

const COLUMNS: u8 = 0;
const LIGHT: u8 = 1;
const BOTH: u32 = 1 << COLUMNS | 1 << LIGHT;
/// The machines and their dividers.
const RESTART_BOTH: u32 = BOTH << 4 | BOTH << 8;

const ENABLED: u32 = 1;

// SHIFTCTRL
const AUTOPULL: u32 = 1 << 17;
const OUT_SHIFTS_RIGHT: u32 = 1 << 19;
const PULL_THRESHOLD: u32 = 25;
const JOIN_FIFOS: u32 = 1 << 30;

/// PINCTRL: the first of the `out` pins and their count, the `set` pin, and the side-set pin.
const fn pin_control((out, count): (u8, u8), set: u8, side: u8) -> u32 {
    2 << 29 | 1 << 26 | (count as u32) << 20 | (side as u32) << 10 | (set as u32) << 5 | out as u32
}

#[derive(Clone, Copy)]
pub struct Machines(pub Hardware);

impl Machines {
    #[inline(always)]
    fn block(&self) -> Block {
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
        let table = self.0.processor.table();
        self.block().interrupt_enable(table).write(0);
        self.block().control().write(0);
        // In the order of pico-sdk's `dma_channel_cleanup`: a channel that is still enabled could start
        // again (erratum RP2350-E5), and an abort has finished only when the channel is no longer busy.
        let channels = self.0.dma.map(registers::channel);
        channels.iter().for_each(|channel| channel.control.clear_bits(ENABLED));
        table.abort_channels().write(1 << self.0.dma[0] | 1 << self.0.dma[1]);
        while channels.iter().any(|channel| channel.control.read() & table.busy != 0) {}
        self.block().flags().write(0xFF);
    }

    /// Readies halted machines for frames of so many bytes and words of script.
    pub fn prepare<C: PioConfig>(&self, bytes: u32, words: u32) {
        let pins = self.0.pins;
        let (columns, light) = (self.block().machine(COLUMNS), self.block().machine(LIGHT));
        // A forced instruction may autopull, so that is off until the last of them. Joining the FIFOs
        // anew empties them, and the restart empties the shift registers.
        for machine in [columns, light] {
            machine.shift_control.write(0);
            machine.shift_control.write(JOIN_FIFOS);
        }
        self.block().control().write(RESTART_BOTH);

        let light_program = programs::light();
        let origin = light_program.code.len() as u8;
        self.load(light, &light_program, 0);
        self.load(columns, &programs::columns(Timing::<C>::COLUMNS), origin);
        for gpio in gpio::each(pins.gpios::<C>()) {
            light.pin_control.write(pin_control((0, 0), gpio, 0));
            set(light, SetDestination::PINS, gpio == pins.enable);
            set(light, SetDestination::PINDIRS, true);
        }
        preset(columns, OutDestination::Y, Timing::<C>::EARLY_COLUMNS - 1);
        preset(columns, OutDestination::ISR, Timing::<C>::LATCH_TURNS);

        let row_pins = (pins.a, Pins::row_lines::<C>());
        light.divider.write(1 << 16);
        light.pin_control.write(pin_control(row_pins, pins.enable, pins.enable));
        light.shift_control.write(JOIN_FIFOS | AUTOPULL | OUT_SHIFTS_RIGHT);

        // A byte that is written to the FIFO fills all four of the word. From the top down, the
        // bits that end with R1 are then one `out`.
        let column_bits = u32::from(Timing::<C>::COLUMNS.bits);
        columns.divider.write(Timing::<C>::DIVIDER << 16);
        columns.pin_control.write(pin_control((pins.r1, 6), pins.latch, pins.clock));
        columns.shift_control.write(JOIN_FIFOS | AUTOPULL | column_bits << PULL_THRESHOLD);

        // A framebuffer need not be aligned, so it goes byte by byte.
        self.feed(COLUMNS, 1, bytes);
        self.feed(LIGHT, 4, words);
    }

    /// It also makes the side-set optional, without which a forced instruction would drive pins.
    fn load(&self, machine: Machine, program: &Program<16>, origin: u8) {
        for (index, &instruction) in (usize::from(origin)..).zip(&program.code) {
            let is_jump = instruction >> 13 == 0;
            let moved = instruction + if is_jump { origin.into() } else { 0 };
            self.block().instruction(index).write(moved.into());
        }
        let (last, side_set_is_optional) = (u32::from(origin + program.wrap.source), 1 << 30);
        machine.exec_control.write(side_set_is_optional | last << 12 | u32::from(origin) << 7);
        execute(
            machine,
            InstructionOperands::JMP { condition: JmpCondition::Always, address: origin },
        );
    }

    /// Points a machine's channel at its FIFO, for so many items of so many bytes.
    fn feed(&self, machine: u8, size: u32, count: u32) {
        let number = self.0.dma[usize::from(machine)];
        let channel = registers::channel(number);
        let (table, urgent, reads_onwards) = (self.0.processor.table(), 1 << 1, 1 << 4);
        let paced_by_the_fifo = u32::from(8 * self.0.pio + machine) * table.paced_by;
        let chained_to_none = u32::from(number) * table.chain_to;
        channel.write_address.write(self.block().machine(machine).fifo.address());
        channel.count.write(count);
        let flags = ENABLED | urgent | reads_onwards | table.quiet;
        channel.control.write(flags | size.ilog2() << 2 | paced_by_the_fifo | chained_to_none);
    }

    pub fn run(&self) {
        let table = self.0.processor.table();
        self.block().interrupt_enable(table).write(1 << (8 + FRAME_END));
        self.block().control().write(BOTH);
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
        fence(Ordering::Release);
        let start = |machine: u8, address: usize| {
            registers::channel(self.0.dma[usize::from(machine)])
                .read_address_and_start
                .write(address as u32);
        };
        start(COLUMNS, picture.as_ptr() as usize);
        start(LIGHT, script.as_ptr() as usize);
    }
}

fn execute(machine: Machine, instruction: InstructionOperands) {
    machine.execute.write(instruction.encode().into());
}

/// Gives a register its value through the FIFO, and leaves nothing to shift out.
fn preset(machine: Machine, destination: OutDestination, value: u32) {
    machine.fifo.write(value);
    execute(machine, InstructionOperands::PULL { if_empty: false, block: true });
    execute(machine, InstructionOperands::OUT { destination, bit_count: 32 });
}

fn set(machine: Machine, destination: SetDestination, high: bool) {
    execute(machine, InstructionOperands::SET { destination, data: high.into() });
}
