//! The PIO driver on other panels and through its life. The rig names the trial in flash.
#![no_std]
#![no_main]

#[macro_use]
#[path = "../../../common/panel_table.rs"]
mod panel_table;
mod chips;
mod fades;
mod intruder;
mod life;
mod network;
mod panels;
mod video;

use core::cell::Cell;

use cortex_m::peripheral::NVIC;
use critical_section::Mutex;
use ledmux::Frames;
use ledmux::rp::{PioConfig, PioHub75, Refresher};
#[cfg(feature = "hal")]
use {pac::TIMER as Timer, rp2040_hal as hal};
#[cfg(feature = "hal-rp2350")]
use {pac::TIMER0 as Timer, rp235x_hal as hal};

use hal::pac::{self, interrupt};
use hal::{Watchdog, clocks::init_clocks_and_plls};

#[cfg(feature = "hal")]
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[cfg(feature = "hal-rp2350")]
#[unsafe(link_section = ".start_block")]
#[used]
static IMAGE: hal::block::ImageDef = hal::block::ImageDef::secure_exe();

/// Where the emulator puts its argument, with a 0 after it.
const ARGUMENT: *const core::ffi::c_char = 0x101F_F000 as _;

static ON_INTERRUPT: Mutex<Cell<fn()>> = Mutex::new(Cell::new(|| {}));

/// Makes the statics of a `PioConfig`, and gives its canvas, its frames and its refresher.
macro_rules! parts {
    ($setup:ty) => {{
        static PICTURES: ledmux::DoubleBuffer<$setup> = ledmux::DoubleBuffer::new();
        static REFRESHER: ledmux::rp::Refresher<$setup> = ledmux::rp::Refresher::new();
        critical_section::with(|lock| {
            crate::ON_INTERRUPT.borrow(lock).set(|| REFRESHER.on_interrupt())
        });
        let (canvas, frames) = PICTURES.take().unwrap();
        (canvas, frames, &REFRESHER)
    }};
}
use parts;

fn start<C: PioConfig>(
    refresher: &'static Refresher<C>,
    frames: Frames<'static, C, 2>,
) -> PioHub75<C> {
    // SAFETY: there is one driver at a time, and nothing else that uses PIO, DMA or its pins.
    unsafe { PioHub75::new(refresher, frames) }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks =
        init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog).unwrap();
    #[cfg(feature = "hal")]
    hal::Timer::new(chip.TIMER, resets, &clocks);
    #[cfg(feature = "hal-rp2350")]
    hal::Timer::new_timer0(chip.TIMER0, resets, &clocks);
    // SAFETY: no critical section here relies on these being masked, and the emulator ends the string.
    let trial = unsafe {
        NVIC::unmask(pac::Interrupt::PIO0_IRQ_0);
        NVIC::unmask(pac::Interrupt::PIO1_IRQ_0);
        #[cfg(feature = "hal-rp2350")]
        NVIC::unmask(pac::Interrupt::PIO2_IRQ_0);
        core::ffi::CStr::from_ptr(ARGUMENT).to_str().unwrap()
    };
    match trial {
        "swap" => life::swap(),
        "fade" => life::fade(),
        "restarts" => life::restarts(),
        "intruder" => intruder::interrupt_a_restart(),
        "dip" => life::set_up_again(),
        "cache" => life::slow_interrupt(),
        "life" => life::stop_start_and_release(),
        "video" => video::draw_frames(),
        panel => {
            chips::show(panel);
            panels::show(panel)
        }
    }
}

#[interrupt]
fn PIO0_IRQ_0() {
    critical_section::with(|lock| ON_INTERRUPT.borrow(lock).get())();
}

#[cfg(feature = "hal-rp2350")]
#[interrupt]
fn PIO2_IRQ_0() {
    critical_section::with(|lock| ON_INTERRUPT.borrow(lock).get())();
}

#[interrupt]
fn PIO1_IRQ_0() {
    critical_section::with(|lock| ON_INTERRUPT.borrow(lock).get())();
}

/// The emulator reports the breakpoint as a fault.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        cortex_m::asm::bkpt();
    }
}
