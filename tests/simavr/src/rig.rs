//! A processor wired to its virtual board, with a watch on its interrupts and its stack.

use std::path::Path;

use ledmux_sim::{Board, Light, Signal};

use crate::budget::{Budget, LEAST_FREE_RAM};
use crate::firmware::{Image, Pin, Target, path_of};
use crate::mcu::{Access, Mcu};
use crate::spi::Spi;

const PS_PER_CYCLE: u64 = 1_000_000_000_000 / crate::CPU_HZ;

/// Another part on the processor's pins. It is called after every instruction.
pub trait Device {
    fn step(&mut self, mcu: &mut Mcu, access: Option<Access>);
}

impl Device for () {
    fn step(&mut self, _: &mut Mcu, _: Option<Access>) {}
}

/// The time in interrupts, each from its entry through its return.
#[derive(Clone, Copy, Default)]
pub struct Interrupts {
    pub cycles: u64,
    pub longest: u64,
    entered: Option<(u64, u16)>,
}

/// A port's directions and levels, as last seen.
struct Port {
    directions: u16,
    seen: [u8; 2],
}

pub struct Rig {
    pub target: Target,
    pub image: Image,
    pub mcu: Mcu,
    pub board: Board,
    pub interrupts: Interrupts,
    pins: Vec<(Signal, Pin)>,
    ports: Vec<Port>,
    /// Room for one instant's changes.
    levels: Vec<(Signal, Option<bool>)>,
    spi: Spi,
    main_stack: u16,
    interrupt_stack: u16,
    stack_pointer_is_split: bool,
}

impl Rig {
    pub fn new(firmware: &str) -> Self {
        Self::of(Target::of(firmware).expect("a known target"), &path_of(firmware))
    }

    pub fn of(target: Target, elf: &Path) -> Self {
        Self::on(target, target.board(), elf)
    }

    /// The board need not have all of the target's row lines.
    pub fn on(target: Target, board: Board, elf: &Path) -> Self {
        let (image, names) = (Image::load(elf), board.signal_names());
        let mut mcu = Mcu::new(target.chip, &image);
        let pins: Vec<(Signal, Pin)> = target
            .pins()
            .filter(|(name, _)| names.iter().any(|known| known == name))
            .map(|(name, pin)| (board.signal(name), pin))
            .collect();
        let mut ports: Vec<Port> =
            pins.iter().map(|(_, pin)| Port { directions: pin.directions, seen: [0; 2] }).collect();
        ports.sort_by_key(|port| port.directions);
        ports.dedup_by_key(|port| port.directions);
        Self {
            spi: Spi::new(&mut mcu),
            interrupts: Interrupts::default(),
            levels: Vec::new(),
            main_stack: 0,
            interrupt_stack: 0,
            stack_pointer_is_split: false,
            target,
            image,
            mcu,
            board,
            pins,
            ports,
        }
    }

    pub fn step(&mut self, device: &mut impl Device) {
        let opcode = self.image.opcode(self.mcu.pc());
        let access = self.mcu.step();
        if let Some(access) = access {
            self.spi.access(&mut self.mcu, access);
        }
        while let Some(edge) = self.spi.next_edge(&mut self.mcu) {
            // A serial board's wiring begins with its data and its clock.
            let levels = [(self.pins[0].0, Some(edge.data)), (self.pins[1].0, Some(edge.clock))];
            self.board.drive(edge.cycle * PS_PER_CYCLE, &levels);
        }
        self.follow_ports();
        self.follow_interrupts();
        self.follow_stack(opcode);
        device.step(&mut self.mcu, access);
    }

    fn follow_ports(&mut self) {
        for port in &mut self.ports {
            let now = [self.mcu.get(port.directions), self.mcu.get(port.directions + 1)];
            let changed = (now[0] ^ port.seen[0]) | (now[1] ^ port.seen[1]);
            if changed == 0 {
                continue;
            }
            port.seen = now;
            let driven = if self.target.has_leds_on_pins() { now[0] | now[1] } else { now[0] };
            self.levels.clear();
            let levels = (self.pins.iter())
                .filter(|(_, pin)| pin.directions == port.directions && pin.mask & changed != 0)
                .map(|&(signal, pin)| {
                    (signal, (driven & pin.mask != 0).then_some(now[1] & pin.mask != 0))
                });
            self.levels.extend(levels);
            self.board.drive(self.mcu.cycle() * PS_PER_CYCLE, &self.levels);
        }
    }

    fn follow_interrupts(&mut self) {
        let (now, inside) = (self.mcu.cycle(), self.mcu.interrupt_depth() > 0);
        match self.interrupts.entered {
            None if inside => {
                let entry = self.target.chip.call_cycles;
                // The return address is on the stack already: a byte for each cycle beyond two.
                self.interrupts.entered =
                    Some((now - entry, self.mcu.stack_pointer() + entry as u16 - 2));
            }
            Some((entered, _)) if !inside => {
                self.interrupts.entered = None;
                self.interrupts.cycles += now - entered;
                self.interrupts.longest = self.interrupts.longest.max(now - entered);
            }
            _ => {}
        }
    }

    fn follow_stack(&mut self, opcode: u16) {
        // Between `out SPH` and `out SPL` the pointer means nothing.
        match opcode & 0xFE0F {
            0xBE0E => self.stack_pointer_is_split = true,
            0xBE0D => self.stack_pointer_is_split = false,
            _ => {}
        }
        let (chip, pointer) = (self.target.chip, self.mcu.stack_pointer());
        match self.interrupts.entered {
            _ if self.stack_pointer_is_split => {}
            Some((_, base)) => {
                self.interrupt_stack = self.interrupt_stack.max(base.saturating_sub(pointer))
            }
            None => {
                let depth = (chip.ram_start + chip.ram - 1).checked_sub(pointer);
                let depth = depth
                    .expect("the stack lies beyond the RAM: is this firmware for another chip?");
                self.main_stack = self.main_stack.max(depth);
            }
        }
    }

    /// The deepest interrupt on top of main's deepest moment, whether or not they met.
    pub fn deepest_stack(&self) -> u16 {
        self.main_stack + self.interrupt_stack
    }

    pub fn variables(&self) -> u16 {
        self.image.variables_end - self.target.chip.ram_start
    }

    pub fn free_ram(&self) -> i32 {
        i32::from(self.target.chip.ram) - i32::from(self.variables() + self.deepest_stack())
    }

    pub fn lost_spi_bytes(&self) -> u64 {
        self.spi.lost
    }

    /// Checks what must hold for any firmware on a tuned wire, over all that it has run.
    #[track_caller]
    pub fn assert_sound(&self) {
        let name = self.target.name;
        assert_eq!((self.board.violations(), self.lost_spi_bytes()), (vec![], 0), "{name}");
        assert!(self.free_ram() >= LEAST_FREE_RAM, "{name} has {} bytes left", self.free_ram());
        assert!(self.interrupts.longest <= Budget::of(name).longest_interrupt, "{name}");
    }

    /// Runs for some cycles, and returns their light.
    pub fn run(&mut self, cycles: u64, device: &mut impl Device) -> Light {
        self.take_light();
        let end = self.mcu.cycle() + cycles;
        while self.mcu.cycle() < end {
            self.step(device);
        }
        self.take_light()
    }

    pub fn take_light(&mut self) -> Light {
        self.board.drive(self.mcu.cycle() * PS_PER_CYCLE, &[]);
        self.board.take_light()
    }

    /// Runs until a frame ends, and returns it. None if that takes a tenth of a second.
    pub fn next_frame(&mut self, device: &mut impl Device) -> Option<Light> {
        self.board.take_frames();
        let give_up = self.mcu.cycle() + 100 * crate::MS;
        while self.mcu.cycle() < give_up {
            let inside = self.mcu.interrupt_depth() > 0;
            self.step(device);
            if inside
                && self.mcu.interrupt_depth() == 0
                && let Some(frame) = self.board.take_frames().pop()
            {
                return Some(frame);
            }
        }
        None
    }

    /// The light of the next `count` whole frames.
    pub fn frames(&mut self, count: usize, device: &mut impl Device) -> Light {
        let frames: Vec<Light> =
            (0..=count).map(|_| self.next_frame(device).expect("a frame")).collect();
        frames.into_iter().skip(1).sum()
    }
}
