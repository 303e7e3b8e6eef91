//! The PIO driver under embassy-rp 0.10, on either chip.

use core::cell::Cell;
use core::marker::PhantomData;

use critical_section::Mutex;
use embassy_rp_0_10::dma::ChannelInstance;
use embassy_rp_0_10::interrupt::PIO0_IRQ_0;
use embassy_rp_0_10::interrupt::typelevel::{Binding, Handler, Interrupt};
use embassy_rp_0_10::{Peri, peripherals::*, pio::Instance};
use ledmux::Frames;
use ledmux::rp::{Hardware, PioConfig, PioHub75, Processor, Refresher};

use crate::pins::{PanelPins, number_pins};

number_pins! {
    [] Peri<'static, Id>, 0;
    PIN_0 PIN_1 PIN_2 PIN_3 PIN_4 PIN_5 PIN_6 PIN_7 PIN_8 PIN_9
    PIN_10 PIN_11 PIN_12 PIN_13 PIN_14 PIN_15 PIN_16 PIN_17 PIN_18 PIN_19
    PIN_20 PIN_21 PIN_22 PIN_23 PIN_24 PIN_25 PIN_26 PIN_27 PIN_28 PIN_29
}

/// The HAL does not say which chip it was built for, but their interrupts' numbers differ.
const PROCESSOR: Processor = match PIO0_IRQ_0 as u8 {
    7 => Processor::Rp2040,
    15 => Processor::Rp2350,
    _ => panic!("embassy-rp is built for a chip that ledmux does not know"),
};

/// Each block has two interrupts.
const fn number_of<B: Instance>() -> usize {
    (B::Interrupt::IRQ as usize - PIO0_IRQ_0 as usize) / 2
}

trait AnyRefresher: Sync {
    fn refresh(&'static self);
}

impl<C: PioConfig, const N: usize> AnyRefresher for Refresher<C, N>
where
    Self: Sync,
{
    fn refresh(&'static self) {
        self.on_interrupt();
    }
}

/// The refresher of each PIO block.
static REFRESHERS: [Mutex<Cell<Option<&dyn AnyRefresher>>>; 3] =
    [const { Mutex::new(Cell::new(None)) }; 3];

/// What `bind_interrupts!` binds to the block's `PIOn_IRQ_0`.
#[derive(Debug)]
pub struct InterruptHandler<B>(PhantomData<B>);

impl<B: Instance> Handler<B::Interrupt> for InterruptHandler<B> {
    unsafe fn on_interrupt() {
        critical_section::with(|lock| {
            REFRESHERS[number_of::<B>()].borrow(lock).get().map(AnyRefresher::refresh)
        });
    }
}

/// Sets the panel up, and starts the refresh.
///
/// It keeps the block, the channels and the [`Pins`](crate::Pins) for good.
///
/// # Panics
///
/// If another panel has `refresher`.
#[must_use = "dropping the driver darkens the panel"]
pub fn start<
    C: PioConfig,
    const N: usize,
    B: Instance,
    X: ChannelInstance,
    Y: ChannelInstance,
    P: PanelPins<C>,
>(
    refresher: &'static Refresher<C, N>,
    frames: Frames<'static, C, N>,
    _block: Peri<'static, B>,
    _interrupts: impl Binding<B::Interrupt, InterruptHandler<B>>,
    _channels: (Peri<'static, X>, Peri<'static, Y>),
    _pins: P,
) -> PioHub75<C, N>
where
    Refresher<C, N>: Sync,
{
    let (pins, pio, dma) = (P::NUMBERS, number_of::<B>() as u8, [X::number(), Y::number()]);
    critical_section::with(|lock| REFRESHERS[number_of::<B>()].borrow(lock).set(Some(refresher)));
    // SAFETY: the HAL is this chip's, and hands each part out once. The interrupt is the block's, so
    // no other code relies on its being masked.
    unsafe {
        let panel = PioHub75::with_hardware(
            refresher,
            frames,
            Hardware { processor: PROCESSOR, pins, pio, dma },
        );
        B::Interrupt::enable();
        panel
    }
}
