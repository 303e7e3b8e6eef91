//! An interrupt makes a second driver for a `Refresher` whose first driver is restarting.

use cortex_m::peripheral::syst::SystClkSource;
use ledmux::rp::{Hardware, PioConfig, PioHub75, Refresher};
use ledmux::{DoubleBuffer, Refresh};
use ledmux_rp_tests::{PROCESSOR, marked};

use crate::life::Setup;

static PICTURES: [DoubleBuffer<Setup>; 2] = [const { DoubleBuffer::new() }; 2];
static REFRESHER: Refresher<Setup> = Refresher::new();

/// Far fewer cycles than a restart takes, and more than it takes to halt the machines.
const INTO_THE_RESTART: u32 = 600;

pub fn interrupt_a_restart() -> ! {
    let mut panel = crate::start(&REFRESHER, PICTURES[0].take().unwrap().1);
    let mut timer = cortex_m::Peripherals::take().unwrap().SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(INTO_THE_RESTART);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
    panel.stop().unwrap();
    unreachable!("the restart was over before the interrupt")
}

/// The second mark is set only if the driver was not refused.
#[cortex_m_rt::exception]
fn SysTick() {
    let frames = PICTURES[1].take().unwrap().1;
    let hardware = Hardware { processor: PROCESSOR, pins: Setup::PINS, pio: 1, dma: [2, 3] };
    marked(|| crate::life::wait_us(2));
    // SAFETY: the first driver never runs again.
    let _second = unsafe { PioHub75::with_hardware(&REFRESHER, frames, hardware) };
    marked(|| crate::life::wait_us(2));
}
