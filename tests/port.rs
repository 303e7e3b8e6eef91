//! The port wire, on a processor whose writes take no longer than its port states.

mod common;

use std::time::Duration;

use common::wired::*;
use common::*;
use ledmux::hub75::{self, Chip, Wiring};
use ledmux::wire::{ColorPort, Port};
use ledmux::{Config, Framebuffer, Hub75, Layout, Refresh};
use ledmux_sim::{Board, Signal};

const LINES: [&str; 7] = ["R1", "G1", "B1", "R2", "G2", "B2", "CLK"];

struct VirtualPort<const ONE_REGISTER: bool, const CYCLES: u32> {
    board: Board,
    wires: Vec<(u8, Signal)>,
    write_ns: u64,
}

impl<const ONE_REGISTER: bool, const CYCLES: u32> VirtualPort<ONE_REGISTER, CYCLES> {
    fn write(&mut self, mask: u32, bits: u32) {
        let owned: u32 = self.wires.iter().map(|(bit, _)| 1 << bit).sum();
        assert_eq!((mask | bits) & !owned, 0, "it has touched another pin");
        let written = self.wires.iter().filter(|(bit, _)| mask >> bit & 1 != 0);
        let changes: Vec<_> =
            written.map(|&(bit, signal)| (signal, Some(bits >> bit & 1 != 0))).collect();
        self.board
            .drive((self.board.elapsed().as_nanos() as u64 + self.write_ns) * 1_000, &changes);
    }
}

impl<const ONE_REGISTER: bool, const CYCLES: u32> Port for VirtualPort<ONE_REGISTER, CYCLES> {
    const HAS_ONE_REGISTER: bool = ONE_REGISTER;
    const WRITE_CYCLES: u32 = CYCLES;

    fn set(&mut self, bits: u32) {
        self.write(bits, bits);
    }

    fn clear(&mut self, bits: u32) {
        self.write(bits, 0);
    }

    fn replace(&mut self, mask: u32, bits: u32) {
        if !ONE_REGISTER {
            self.clear(mask);
        }
        self.write(if ONE_REGISTER { mask } else { bits }, bits);
    }
}

struct Setup<L, const MHZ: u32, const CLOCK_HZ: u32>(L);

impl<L: Layout<Wiring = Wiring>, const MHZ: u32, const CLOCK_HZ: u32> Config
    for Setup<L, MHZ, CLOCK_HZ>
{
    type Layout = L;
    const CPU_HZ: u32 = MHZ * 1_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const MAX_CLOCK_HZ: u32 = CLOCK_HZ;
    const WIRING: Wiring = Wiring::new().chip(Chip::PLAIN.latch_clocks(L::WIDTH as u8 % 4));
}

fn shows<C, const ONE_REGISTER: bool, const CYCLES: u32>(bits: [u8; 7])
where
    C: Config<Layout: ledmux::bounds::Hub75Layout<Color = embedded_graphics::pixelcolor::Rgb888>>,
{
    let (cycle_ns, period) =
        (1_000_000_000 / u64::from(C::CPU_HZ), 1_000_000_000 / C::MAX_CLOCK_HZ.min(16_000_000));
    let board =
        paced(Board::hub75(C::Layout::WIDTH, 32)).clock_period(Duration::from_nanos(period.into()));
    let wires = bits.into_iter().zip(LINES.map(|name| board.signal(name))).collect();
    let write_ns = cycle_ns * u64::from(CYCLES);
    let port = VirtualPort::<ONE_REGISTER, CYCLES> { board: board.clone(), wires, write_ns };
    let colors = ColorPort::new(port, bits[..6].try_into().unwrap(), bits[6]);
    let hub75::Pins { rows, latch, enable, .. } = hub75_pins(&board);
    let mut panel = Hub75::new(
        hub75::Pins { colors, rows, latch, enable },
        Framebuffer::<C>::new(),
        board.delay(),
    );
    let wanted = paint::<C::Layout, _>(&mut panel, speckles);
    panel.calibrate(board.counter(C::TIMER_HZ)).unwrap();
    let light = board.run_frames(1, C::TIMER_HZ, || panel.tick()).unwrap();
    assert_levels::<C::Layout>(&light, &wanted, 0.3);
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
}

#[test]
fn any_seven_pins_on_any_processor() {
    for bits in [[0, 1, 2, 3, 4, 5, 11], [26, 27, 28, 29, 30, 31, 0], [31, 4, 9, 0, 17, 3, 8]] {
        shows::<Setup<hub75::Panel<16, 32, 4>, 125, { u32::MAX }>, false, 1>(bits);
        shows::<Setup<hub75::Panel<21, 32, 6>, 500, { u32::MAX }>, true, 1>(bits);
        shows::<Setup<hub75::PackedPanel<8, 32>, 20, { u32::MAX }>, true, 1>(bits);
        shows::<Setup<hub75::Panel<11, 32, 3>, 250, 2_000_000>, false, 1>(bits);
        shows::<Setup<hub75::Panel<21, 32, 6>, 500, { u32::MAX }>, true, 5>(bits);
        shows::<Setup<hub75::Panel<11, 32, 3>, 250, 2_000_000>, false, 12>(bits);
    }
}

#[test]
#[should_panic = "seven different pins"]
fn a_pin_that_is_given_twice_is_refused() {
    let port = VirtualPort::<true, 1> { board: Board::hub75(8, 2), wires: vec![], write_ns: 1 };
    ColorPort::new(port, [0, 1, 2, 3, 4, 5], 5);
}

#[test]
fn a_slow_port_repeats_fewer_writes() {
    struct Counted<const CYCLES: u32>(u32);

    impl<const CYCLES: u32> Port for Counted<CYCLES> {
        const WRITE_CYCLES: u32 = CYCLES;

        fn set(&mut self, _: u32) {
            self.0 += 1;
        }

        fn clear(&mut self, _: u32) {
            self.0 += 1;
        }
    }

    fn writes_of_a_line<const CYCLES: u32>() -> u32 {
        let board = Board::hub75(64, 32);
        let colors = ColorPort::new(Counted::<CYCLES>(0), [0, 1, 2, 3, 4, 5], 6);
        let hub75::Pins { rows, latch, enable, .. } = hub75_pins(&board);
        let frames = Framebuffer::<Setup<hub75::Panel<64, 32, 1>, 240, { u32::MAX }>>::new();
        let panel = Hub75::new(hub75::Pins { colors, rows, latch, enable }, frames, board.delay());
        // Making a driver and releasing it each shift one dark line.
        panel.release().0.colors.release().0 / 2
    }

    assert_eq!([writes_of_a_line::<1>() / 64, writes_of_a_line::<12>() / 64], [17, 4]);
}

#[test]
#[should_panic = "seven different pins of the port"]
fn a_port_cannot_be_given_pins_that_it_does_not_own() {
    struct Seven;

    impl ledmux::wire::Port for Seven {
        fn set(&mut self, _: u32) {}

        fn clear(&mut self, _: u32) {}

        fn own_pins(&self) -> u32 {
            0x7F
        }
    }
    let port = ledmux::wire::ColorPort::new(Seven, [0, 1, 2, 3, 4, 5], 6).release();
    ledmux::wire::ColorPort::new(port, [0, 1, 2, 3, 4, 5], 7);
}
