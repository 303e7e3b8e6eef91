//! The port wire, on a processor whose every write takes just one cycle.

mod common;

use std::time::Duration;

use common::wired::*;
use common::*;
use ledmux::hub75::{self, Chip, Wiring};
use ledmux::wire::{ColorPort, Port};
use ledmux::{Config, Framebuffer, Hub75, Layout, Refresh};
use ledmux_sim::{Board, Signal};

const LINES: [&str; 7] = ["R1", "G1", "B1", "R2", "G2", "B2", "CLK"];

struct VirtualPort<const ONE_REGISTER: bool> {
    board: Board,
    wires: Vec<(u8, Signal)>,
    cycle_ns: u64,
}

impl<const ONE_REGISTER: bool> VirtualPort<ONE_REGISTER> {
    fn write(&mut self, mask: u32, bits: u32) {
        let owned: u32 = self.wires.iter().map(|(bit, _)| 1 << bit).sum();
        assert_eq!((mask | bits) & !owned, 0, "it has touched another pin");
        let written = self.wires.iter().filter(|(bit, _)| mask >> bit & 1 != 0);
        let changes: Vec<_> =
            written.map(|&(bit, signal)| (signal, Some(bits >> bit & 1 != 0))).collect();
        self.board
            .drive((self.board.elapsed().as_nanos() as u64 + self.cycle_ns) * 1_000, &changes);
    }
}

impl<const ONE_REGISTER: bool> Port for VirtualPort<ONE_REGISTER> {
    const HAS_ONE_REGISTER: bool = ONE_REGISTER;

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

fn shows<C, const ONE_REGISTER: bool>(bits: [u8; 7])
where
    C: Config<Layout: ledmux::bounds::Hub75Layout<Color = embedded_graphics::pixelcolor::Rgb888>>,
{
    let (cycle_ns, period) =
        (1_000_000_000 / u64::from(C::CPU_HZ), 1_000_000_000 / C::MAX_CLOCK_HZ.min(16_000_000));
    let board =
        paced(Board::hub75(C::Layout::WIDTH, 32)).clock_period(Duration::from_nanos(period.into()));
    let wires = bits.into_iter().zip(LINES.map(|name| board.signal(name))).collect();
    let port = VirtualPort::<ONE_REGISTER> { board: board.clone(), wires, cycle_ns };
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
        shows::<Setup<hub75::Panel<16, 32, 4>, 125, { u32::MAX }>, false>(bits);
        shows::<Setup<hub75::Panel<21, 32, 6>, 500, { u32::MAX }>, true>(bits);
        shows::<Setup<hub75::PackedPanel<8, 32>, 20, { u32::MAX }>, true>(bits);
        shows::<Setup<hub75::Panel<11, 32, 3>, 250, 2_000_000>, false>(bits);
    }
}

#[test]
#[should_panic = "seven different pins"]
fn a_pin_that_is_given_twice_is_refused() {
    let port = VirtualPort::<true> { board: Board::hub75(8, 2), wires: vec![], cycle_ns: 1 };
    ColorPort::new(port, [0, 1, 2, 3, 4, 5], 5);
}
