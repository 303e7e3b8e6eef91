//! The methods and traits that all timer-driven drivers have in common.

/// Defines a board's driver. All are built, ticked and released alike, but each is a struct
/// of its own, with its own documentation and methods.
///
/// Its pins are `BoardPins`, or implement another trait and reach the schedule through an adapter.
macro_rules! driver {
    ($(#[$doc:meta])* $name:ident for $layout:path) => {
        driver!(@define $(#[$doc])* $name, $layout, [], $crate::schedule::BoardPins<F::Config>, $crate::schedule::BoardPins<C>, P, [] []);
    };
    ($(#[$doc:meta])* $name:ident for $layout:path, on $pins:ident through $adapter:ident) => {
        driver!(@define $(#[$doc])* $name, $layout, [$layout], $pins<F::Config>, $pins<C>, $adapter<P>, [$adapter::wrap] [$adapter::unwrap]);
    };
    (@define $(#[$doc:meta])* $name:ident, $layout:path, [$($needed:path)?], $pins:path, $pins_of_c:path, $held:ty, [$($wrap:path)?] [$($unwrap:path)?]) => {
        $(#[$doc])*
        ///
        /// `P` is the board's `Pins`, `F` where the picture comes from and `D` the delay. With a
        /// [`Framebuffer`](crate::Framebuffer) of its own the driver is a `DrawTarget`. Dropping
        /// it darkens the board.
        pub struct $name<P, F, D>
        where
            P: $pins,
            F: $crate::FrameSource$(<Config: $crate::Config<Layout: $needed>>)?,
            D: $crate::Pause,
        {
            engine: $crate::schedule::Engine<$held, F, D>,
        }

        const _: () = {
            use $crate::schedule::Engine;
            use $crate::{Calibration, CalibrationError, Config, Dimmer, Error, FrameSource, Pause, Refresh};

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> $name<P, F, D> {
                /// Makes the driver, and darkens the board. The first ticks set the board up and
                /// light it.
                ///
                /// A pin that fails here is reported by the first tick, so the pins are never lost.
                #[inline]
                pub fn new(pins: P, frames: F, delay: D) -> Self
                where
                    <F::Config as Config>::Layout: $layout,
                {
                    Self { engine: Engine::new($($wrap)?(pins), frames, delay) }
                }

                /// Darkens the board and gives back what [`new`](Self::new) took. Main calls it.
                ///
                /// To learn whether darkening worked, call [`stop`](Refresh::stop) first.
                #[allow(unsafe_code, reason = "an `Option` to take the engine from would cost each tick a test")]
                pub fn release(mut self) -> (P, F, D) {
                    let _ = self.stop();
                    let driver = core::mem::ManuallyDrop::new(self);
                    // SAFETY: the driver is never used or dropped again, so its engine has one owner.
                    let engine = unsafe { core::ptr::read(&driver.engine) };
                    ($($unwrap)?(engine.hardware.pins), engine.frames, engine.hardware.pauses.delay)
                }

                /// Times the real pins, bus, row wire and delay, and plans the refresh from that.
                ///
                /// `counter` gives the low 16 bits of the refresh timer, which counts up at
                /// [`Config::TIMER_HZ`]. Main calls this once, before it enables interrupts. It
                /// takes about a tenth of a second with a 1 MHz timer, and the board stays dark.
                ///
                /// If [`Config::FRAME_HZ`] is out of reach, the rate falls until the levels are
                /// true and main keeps a quarter of the processor. `docs/timers.md` has an example.
                ///
                /// # Errors
                ///
                /// The counter does not count up, the wire is too slow for it, or a pin failed.
                /// The driver then goes on as it would have.
                pub fn calibrate(&mut self, counter: impl FnMut() -> u16) -> Result<Calibration, CalibrationError> {
                    self.engine.calibrate(counter)
                }

                /// Makes a [`Dimmer`], with which a fade keeps the driver from its interrupt only
                /// briefly.
                pub fn dimmer(&mut self) -> Dimmer<F::Config> {
                    self.engine.dimmer()
                }

                /// Changes to the brightness that [`Dimmer::set`] has prepared. This only copies a
                /// small table, so it is quick. It does nothing if `set` has not been called.
                pub fn dim(&mut self, dimmer: &Dimmer<F::Config>) {
                    self.engine.follow(dimmer);
                }
            }

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> $crate::sealed::Sealed for $name<P, F, D> {}

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> $crate::schedule::Ticked for $name<P, F, D> {
                type Config = F::Config;

                const DARKENS_FROM_OUTSIDE: bool = $crate::sharing::outside::hold_no_data::<P, D>();

                #[allow(unsafe_code)]
                #[inline(always)]
                unsafe fn darken_from_outside() {
                    // SAFETY: the caller promises the same.
                    unsafe { $crate::sharing::outside::darken::<F::Config, $held, D>() }
                }
            }

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> $crate::sharing::shared::Lent<F::Config> for $name<P, F, D> {
                fn tick_or_retry(&mut self) -> u16 {
                    self.engine.tick().unwrap_or(u16::MAX)
                }

                #[cfg(feature = "async")]
                fn has_task_to_wake(&self) -> bool {
                    self.engine.frames.has_task_to_wake()
                }

                fn obey(&mut self, order: $crate::sharing::shared::Order<F::Config>) -> Result<(), Error> {
                    order.carry_out(&mut self.engine)
                }
            }

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> $crate::bounds::Shareable<F::Config> for $name<P, F, D> where Self: Send {}

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> Refresh for $name<P, F, D> {
                #[inline(always)]
                fn tick(&mut self) -> Result<u16, Error> {
                    let hold = self.engine.tick();
                    self.engine.frames.wake_task();
                    hold
                }

                fn stop(&mut self) -> Result<(), Error> {
                    self.engine.stop()
                }

                fn start(&mut self) {
                    self.engine.start();
                }

                fn pause(&mut self) -> nb::Result<(), Error> {
                    self.engine.pause()
                }

                fn resume(&mut self) {
                    self.engine.resume();
                }

                fn set_brightness(&mut self, brightness: u8) {
                    self.engine.set_brightness(brightness);
                }

                fn set_up_again(&mut self) {
                    self.engine.set_up_again();
                }

                fn cut_light(&mut self) {
                    self.engine.cut_light();
                }
            }

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> core::fmt::Debug for $name<P, F, D> {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.debug_struct(stringify!($name)).finish_non_exhaustive()
                }
            }

            impl<P: $pins, F: FrameSource$(<Config: Config<Layout: $needed>>)?, D: Pause> Drop for $name<P, F, D> {
                fn drop(&mut self) {
                    $crate::sharing::despite_a_panic(|| self.stop());
                }
            }

            $crate::picture::draw_on_framebuffer!(
                [C: Config$(<Layout: $needed>)?, P: $pins_of_c, D: Pause] $name<P, Framebuffer<C>, D>,
                C,
                core::convert::Infallible,
                |this| Ok(&this.engine.frames)
            );
        };
    };
}
pub(super) use driver;
