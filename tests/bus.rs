//! Another chip on the board's data and clock lines.

mod common;

use std::cell::RefCell;
use std::marker::PhantomData;
use std::time::Duration;

use common::wired::custom::RedAndGreen;
use common::wired::*;
use common::*;
use embedded_hal::spi::{SpiBus, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use embedded_hal_mock::eh1::{delay::NoopDelay, spi};
use ledmux::custom::{InChain, Registers};
use ledmux::wire::{NoPin, SharedSpi};
use ledmux::{
    Bicolor, Colorduino, Config, Custom, Decade, Framebuffer, Layout, Mono, Refresh, Rgb595,
};
use ledmux::{bicolor, colorduino, decade, mono, rgb595};
use ledmux_sim::{Board, Light, MonoRows};

struct Shared<L, const FIXED: bool>(PhantomData<L>);

impl<L: Layout, const FIXED: bool> Config for Shared<L, FIXED> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = if FIXED { 8_000 } else { 1_000_000 };
    const FIXED_PERIOD: bool = FIXED;
    const FRAME_HZ: u32 = if FIXED { 25 } else { L::FRAME_HZ };
    const SHARED_BUS: bool = true;
}

/// A frame in which another chip is sent noise after every tick.
fn disturbed_frame(board: &Board, panel: &mut dyn Refresh, timer_hz: u32, cuts: bool) -> Light {
    let (mut other, mut noise) = (board.spi(), 0x595_u32);
    let mut tick = || {
        let hold = panel.tick();
        let bytes = [(); 3].map(|()| {
            noise = noise.wrapping_mul(1_103_515_245).wrapping_add(12_345);
            (noise >> 16) as u8
        });
        other.write(&bytes).unwrap();
        if cuts {
            panel.cut_light();
        }
        hold
    };
    board.run_frames(0, timer_hz, &mut tick).unwrap();
    board.run_frames(1, timer_hz, &mut tick).unwrap()
}

fn check<C: Config>(board: &Board, panel: &mut dyn Refresh, wanted: &Levels) {
    let mut last = f64::MAX;
    for brightness in [255, 200, 128, 64, 9, 1] {
        panel.set_brightness(brightness);
        let light = disturbed_frame(board, panel, C::TIMER_HZ, false);
        // Only an LED that should be dark has no tolerance in a very dim picture.
        assert_levels::<C::Layout>(&light, wanted, if brightness >= 128 { 0.5 } else { 255.0 });
        assert!(light.duty() > 0.0 && light.duty() < last, "at {brightness}");
        assert_eq!(light.stray_ns(), 0.0);
        last = light.duty();
    }
    assert_levels::<C::Layout>(&disturbed_frame(board, panel, C::TIMER_HZ, true), wanted, f64::MAX);
    assert_eq!(board.violations(), []);
}

macro_rules! shares {
    ($($test:ident: $driver:ident, $layout:ty, $virtual:expr, |$board:ident, $wire:ident| $pins:expr;)+) => {$(
        #[test]
        fn $test() {
            fn with<const FIXED: bool>(calibrates: bool) {
                let $board = &paced($virtual).spi_bit_time(Duration::from_nanos(62));
                let bus = RefCell::new($board.buffered_spi());
                let Ok(device) = RefCellDevice::new_no_delay(&bus, NoPin);
                let $wire = SharedSpi::new(device);
                let frames = Framebuffer::<Shared<$layout, FIXED>>::new();
                let mut panel = $driver::new($pins, frames, $board.delay());
                let wanted = paint::<$layout, _>(&mut panel, speckles);
                if calibrates {
                    panel.calibrate($board.counter(Shared::<$layout, FIXED>::TIMER_HZ)).unwrap();
                }
                check::<Shared<$layout, FIXED>>($board, &mut panel, &wanted);
            }
            with::<false>(false);
            with::<false>(true);
            // With a count of periods, `calibrate` takes seconds, so one board stands for all.
            with::<true>(stringify!($test) == "on_rgb595");
        }
    )+};
}

shares! {
    on_rgb595: Rgb595, rgb595::Panel<8>, Board::rgb595(), |board, wire| rgb595_pins(board, wire);
    on_rgb595_pwm: Rgb595, rgb595::PwmPanel<4>, Board::rgb595(), |board, wire| rgb595_pins(board, wire);
    on_rgb595_grounded: Rgb595, rgb595::Panel<4>, Board::rgb595().grounded_enable(),
        |board, chain| rgb595::Pins { chain, latch: board.pin("LATCH"), enable: NoPin };
    on_bicolor: Bicolor, bicolor::Panel, Board::bicolor(32, 32), |board, wire| bicolor_pins(board, wire);
    on_decade: Decade, decade::Panel, Board::decade(8, 8), |board, wire| decade_pins(board, wire);
    on_mono_grounded: Mono, mono::Panel, Board::mono(8, 8, MonoRows::First).grounded_enable(),
        |board, columns| mono::Pins { columns, rows: mono::RowsFirst, latch: board.pin("LATCH"), enable: NoPin };
    on_the_colorduino: Colorduino, colorduino::Panel, Board::colorduino(), |board, columns| {
        let colorduino::Pins { latch, bank, reset, rows, .. } = colorduino_pins(board);
        colorduino::Pins { columns, latch, bank, reset, rows }
    };
    on_own_registers: Custom, RedAndGreen, RedAndGreen::board(),
        |board, chain| Registers { chain, rows: InChain, latch: board.pin("LATCH"), enable: board.pin("OE_N") };
}

#[test]
fn on_p10_modules_with_any_wire() {
    struct Modules;
    impl Config for Modules {
        type Layout = <Sign as Config>::Layout;
        const CPU_HZ: u32 = CPU_HZ;
        const TIMER_HZ: u32 = 1_000_000;
        const WIRING: mono::Wiring = Sign::WIRING;
        const SHARED_BUS: bool = true;
    }
    let board = &paced(Board::p10(2, 2)).spi_bit_time(Duration::from_nanos(62));
    let mut panel = Mono::new(p10_pins(board), Framebuffer::<Modules>::new(), board.delay());
    let wanted = paint::<<Sign as Config>::Layout, _>(&mut panel, speckles);
    check::<Modules>(board, &mut panel, &wanted);
}

#[test]
fn a_line_is_one_write_of_the_device() {
    let line = [
        spi::Transaction::transaction_start(),
        spi::Transaction::write_vec(vec![0; 24]),
        spi::Transaction::transaction_end(),
    ];
    // `new` and the drop each send a dark line.
    let mut device = spi::Mock::new(&[line.clone(), line].concat());
    fn only_a_device(device: &mut impl SpiDevice) -> impl SpiDevice {
        device
    }
    let columns = SharedSpi::new(only_a_device(&mut device)).with_room::<24>();
    let pins =
        colorduino::Pins { columns, latch: NoPin, bank: NoPin, reset: NoPin, rows: [NoPin; 8] };
    drop(Colorduino::new(pins, Framebuffer::<Shared<colorduino::Panel, false>>::new(), NoopDelay));
    device.done();
}
