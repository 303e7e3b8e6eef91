//! rp2040-hal 0.12: the PIO driver, and for a timer-driven panel a port wire and an alarm.

pub mod alarm;
mod port;

pub use port::{PortPin, SioPort, color_port};

use ledmux::Frames;
use ledmux::rp::{Hardware, PioConfig, PioHub75, Processor, Refresher};
use rp2040_hal_0_12::dma::{Channel, ChannelIndex};
use rp2040_hal_0_12::gpio::{Function, Pin, PullType, bank0::*};
use rp2040_hal_0_12::pac::{Interrupt, NVIC};
use rp2040_hal_0_12::pio::PIOExt;

use crate::pins::{PanelPins, number_pins};

number_pins! {
    [F: Function, P: PullType] Pin<Id, F, P>, 0;
    Gpio0 Gpio1 Gpio2 Gpio3 Gpio4 Gpio5 Gpio6 Gpio7 Gpio8 Gpio9
    Gpio10 Gpio11 Gpio12 Gpio13 Gpio14 Gpio15 Gpio16 Gpio17 Gpio18 Gpio19
    Gpio20 Gpio21 Gpio22 Gpio23 Gpio24 Gpio25 Gpio26 Gpio27 Gpio28 Gpio29
}

/// Sets the panel up, starts the refresh, and unmasks the block's interrupt `PIOn_IRQ_0`, whose
/// handler must call [`Refresher::on_interrupt`].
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
    B: PIOExt,
    X: ChannelIndex,
    Y: ChannelIndex,
    P: PanelPins<C>,
>(
    refresher: &'static Refresher<C, N>,
    frames: Frames<'static, C, N>,
    _block: B,
    _channels: (Channel<X>, Channel<Y>),
    _pins: P,
) -> PioHub75<C, N> {
    let (pins, pio, dma) = (P::NUMBERS, B::id() as u8, [X::id(), Y::id()]);
    let hardware = Hardware { processor: Processor::Rp2040, pins, pio, dma };
    // SAFETY: the HAL is this chip's, and hands each part out once. The interrupt is the block's, so
    // no other code relies on its being masked.
    unsafe {
        let panel = PioHub75::with_hardware(refresher, frames, hardware);
        NVIC::unmask([Interrupt::PIO0_IRQ_0, Interrupt::PIO1_IRQ_0][B::id()]);
        panel
    }
}
