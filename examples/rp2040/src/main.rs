//! A 64x32 HUB75 panel on a Raspberry Pi Pico, with two buffers and the portable wire.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use core::cell::RefCell;

use critical_section::Mutex;
use embedded_hal::delay::DelayNs;
use ledmux::wire::{Binary, ColorPins};
use ledmux::{Config, DoubleBuffer, DoubleFrames, Hub75, Refresh, hub75};
use rp2040_hal::gpio::{DynPinId, FunctionSioOutput, Pin, PinState, Pins, PullDown};
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::timer::{Alarm, Alarm0, Instant};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, fugit::ExtU64};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 4>;
    const CPU_HZ: u32 = 125_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const TICK_CYCLES: u32 = 500;
    const GAMMA: bool = true;
}

/// The HAL's delay counts whole microseconds, which is too long between clock edges.
struct Cycles;

impl DelayNs for Cycles {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        cortex_m::asm::delay(ns / 8);
    }
}

type Out = Pin<DynPinId, FunctionSioOutput, PullDown>;
type Colors = ColorPins<Out, Out, Out, Out, Out, Out, Out>;
type Panel =
    Hub75<hub75::Pins<Colors, Binary<(Out, Out, Out, Out)>, Out, Out>, DoubleFrames<Setup>, Cycles>;

struct Refresher {
    panel: Panel,
    timer: Timer,
    alarm: Alarm0,
    due: Instant,
}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Mutex<RefCell<Option<Refresher>>> = Mutex::new(RefCell::new(None));

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let clocks = clocks::init_clocks_and_plls(
        12_000_000,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        resets,
        watchdog,
    );
    let mut timer = Timer::new(chip.TIMER, resets, &clocks.unwrap());
    let gpio = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);

    let pins = hub75::Pins {
        enable: gpio.gpio13.into_push_pull_output_in_state(PinState::High).into_dyn_pin(),
        latch: gpio.gpio12.into_push_pull_output().into_dyn_pin(),
        colors: ColorPins {
            r1: gpio.gpio0.into_push_pull_output().into_dyn_pin(),
            g1: gpio.gpio1.into_push_pull_output().into_dyn_pin(),
            b1: gpio.gpio2.into_push_pull_output().into_dyn_pin(),
            r2: gpio.gpio3.into_push_pull_output().into_dyn_pin(),
            g2: gpio.gpio4.into_push_pull_output().into_dyn_pin(),
            b2: gpio.gpio5.into_push_pull_output().into_dyn_pin(),
            clock: gpio.gpio11.into_push_pull_output().into_dyn_pin(),
        },
        rows: Binary((
            gpio.gpio6.into_push_pull_output().into_dyn_pin(),
            gpio.gpio7.into_push_pull_output().into_dyn_pin(),
            gpio.gpio8.into_push_pull_output().into_dyn_pin(),
            gpio.gpio9.into_push_pull_output().into_dyn_pin(),
        )),
    };
    let (mut canvas, frames) = PICTURES.split();
    let (mut alarm, due) = (timer.alarm_0().unwrap(), timer.get_counter());
    alarm.enable_interrupt();
    alarm.schedule_at(due).unwrap();
    let refresher = Refresher { panel: Hub75::new(pins, frames, Cycles), timer, alarm, due };
    critical_section::with(|lock| REFRESHER.replace(lock, Some(refresher)));
    // SAFETY: no critical section here relies on this interrupt being masked.
    unsafe { pac::NVIC::unmask(pac::Interrupt::TIMER_IRQ_0) };

    loop {
        let ms = (timer.get_counter().ticks() / 1_000) as u32;
        if ledmux_scenes::shows::hub75_deep(&mut canvas, ms).is_ok() {
            let Ok(()) = nb::block!(canvas.present());
        }
    }
}

#[interrupt]
fn TIMER_IRQ_0() {
    critical_section::with(|lock| {
        let Some(this) = &mut *REFRESHER.borrow_ref_mut(lock) else { return };
        this.alarm.clear_interrupt();
        let hold = this.panel.tick().unwrap_or(1_000);
        // After a late tick, the next one is due now. The alarm fires at once for a time that is past.
        this.due = (this.due + u64::from(hold).micros()).max(this.timer.get_counter());
        let _ = this.alarm.schedule_at(this.due);
    });
}

/// Dropping the driver darkens the panel.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    critical_section::with(|lock| {
        REFRESHER.borrow(lock).try_borrow_mut().map(|mut refresher| *refresher = None).ok()
    });
    loop {
        cortex_m::asm::wfi();
    }
}
