//! The still picture on panels of every kind.

use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

use ledmux::hub75::{Panel, Wiring, scan};
use ledmux::rp::{Pins, PioConfig, PioHub75, Refresher, RowLines};
use ledmux::{Corner, DoubleBuffer};
use ledmux_rp_tests::{Rgb, draw_still, marked};

pub const PINS: Pins = Pins { r1: 0, a: 6, clock: 11, latch: 12, enable: 13 };

/// Makes a `Setup` from the settings of a `Config` and of a `PioConfig`.
macro_rules! setup {
    ($layout:ty { $($config:item)* } { $($pio:item)* }) => {
        struct Setup;

        impl ledmux::Config for Setup {
            type Layout = $layout;
            const CPU_HZ: u32 = ledmux_rp_tests::CPU_HZ;
            $($config)*
        }

        impl ledmux::rp::PioConfig for Setup {
            const PINS: ledmux::rp::Pins = crate::panels::PINS;
            const PROCESSOR: ledmux::rp::Processor = ledmux_rp_tests::PROCESSOR;
            const PIO: u8 = ledmux_rp_tests::LAST.0;
            const DMA: [u8; 2] = [ledmux_rp_tests::LAST.1, 3];
            $($pio)*
        }
    };
}
pub(crate) use setup;

macro_rules! show {
    ($($settings:tt)*) => {{
        setup!($($settings)*);
        run::<Setup>(|_| {})
    }};
}

/// Marks when the still picture is up. The pictures are on the stack, since the RAM has no room for all.
#[inline(never)]
pub fn run<C: PioConfig + Rgb + 'static>(then: fn(&mut PioHub75<C>)) -> ! {
    static REFRESHER: AtomicPtr<()> = AtomicPtr::new(core::ptr::null_mut());
    let (pictures, refresher) = (DoubleBuffer::<C>::new(), Refresher::<C>::new());
    // SAFETY: this function never returns.
    let (pictures, refresher) =
        unsafe { (&*ptr::from_ref(&pictures), &*ptr::from_ref(&refresher)) };
    REFRESHER.store(ptr::from_ref(refresher).cast_mut().cast(), Ordering::Relaxed);
    // SAFETY: it points to that refresher from now on.
    let on_interrupt =
        || unsafe { &*REFRESHER.load(Ordering::Relaxed).cast::<Refresher<C>>() }.on_interrupt();
    critical_section::with(|lock| crate::ON_INTERRUPT.borrow(lock).set(on_interrupt));

    let (mut canvas, frames) = pictures.take().unwrap();
    draw_still(&mut canvas);
    let mut panel = crate::start(refresher, frames);
    marked(|| nb::block!(canvas.present()).unwrap());
    then(&mut panel);
    loop {
        cortex_m::asm::wfi();
    }
}

pub fn show(panel: &str) -> ! {
    type Tall = Panel<16, 64, 4>;
    match panel {
        "128x64" => show!(Panel<128, 64, 8> { const FRAME_HZ: u32 = 120; } {}),
        "1-bit" => {
            show!(Panel<40, 16, 1> { const WIRING: Wiring = Wiring::new().first_bit(0); } {})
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
