//! The still picture on panels of every kind.

use ledmux::hub75::{Chip, Panel, Wiring, scan};
use ledmux::rp::{Pins, PioConfig, Processor, RowLines};
use ledmux::{Config, Corner};
use ledmux_rp_tests::{CPU_HZ, LAST, PROCESSOR, draw_still, marked};

use crate::{parts, start};

pub const PINS: Pins = Pins { r1: 0, a: 6, clock: 11, latch: 12, enable: 13 };

/// Takes the settings of a `Config` and of a `PioConfig`. It marks when the picture is up.
macro_rules! show {
    ($layout:ty { $($config:item)* } { $($pio:item)* }) => {{
        struct Setup;

        impl Config for Setup {
            type Layout = $layout;
            const CPU_HZ: u32 = CPU_HZ;
            $($config)*
        }

        impl PioConfig for Setup {
            const PINS: Pins = PINS;
            const PROCESSOR: Processor = PROCESSOR;
            const PIO: u8 = LAST.0;
            const DMA: [u8; 2] = [LAST.1, 3];
            $($pio)*
        }

        let (mut canvas, frames, refresher) = parts!(Setup);
        draw_still(&mut canvas);
        let _panel = start(refresher, frames);
        marked(|| nb::block!(canvas.present()).unwrap());
        loop {
            cortex_m::asm::wfi();
        }
    }};
}

pub fn show(panel: &str) -> ! {
    type Tall = Panel<16, 64, 4>;
    match panel {
        "128x64" => show!(Panel<128, 64, 8> { const FRAME_HZ: u32 = 120; } {}),
        "1-bit" => {
            show!(Panel<40, 16, 1> { const WIRING: Wiring = Wiring::new().first_bit(0); } {})
        }
        "fm6126a" => {
            show!(Panel<64, 32, 8> { const WIRING: Wiring = Wiring::new().chip(Chip::FM6126A); } {})
        }
        "dp3246" => {
            show!(Panel<32, 32, 6> { const WIRING: Wiring = Wiring::new().chip(Chip::DP3246); } {})
        }
        "slow-clock" => show!(Panel<32, 32, 5> {} { const PIXEL_HZ: u32 = 2_000_000; }),
        "cable" => show!(Panel<32, 32, 5> {
            const MAX_CLOCK_HZ: u32 = 5_000_000;
            const LATCH_NS: u32 = 5_000;
        } {}),
        "wall" => show!(Panel<64, 32, 4, scan::ZStripe> {
            const WIRING: Wiring = Wiring::new().tiles(2, 2).serpentine(true).entry(Corner::TopRight);
        } { const ROW_LINES: RowLines = RowLines::Direct; }),
        "register" => {
            show!(Tall { const ROW_CLOCK_NS: u32 = 500; } { const ROW_LINES: RowLines = RowLines::RowRegister; })
        }
        "register-ab" => show!(Tall {} { const ROW_LINES: RowLines = RowLines::RowRegisterAb; }),
        "sm5266" => show!(Tall {} { const ROW_LINES: RowLines = RowLines::Sm5266; }),
        _ => panic!(),
    }
}
